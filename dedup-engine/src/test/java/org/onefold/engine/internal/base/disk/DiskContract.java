package org.onefold.engine.internal.base.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.engine.Concurrently;
import org.onefold.engine.Samples;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;

/** The tests that every disk implementation must pass. */
abstract class DiskContract {
    private static final byte[] BYTES = Samples.random(1, 300_000);

    final Disk disk;
    Path directory;
    Path file;

    DiskContract(Disk disk) {
        this.disk = disk;
    }

    @BeforeEach
    void name(@TempDir Path temporary) {
        directory = temporary;
        file = directory.resolve("file");
    }

    @Test
    void aReaderSeesLaterAppends() {
        try (AppendableFile out = disk.create(file);
                ReadableFile in = disk.open(file)) {
            out.append(new byte[7]);
            out.append(BYTES);

            assertThat(in.read(7, BYTES.length)).isEqualTo(BYTES);
            assertThatThrownBy(() -> in.read(8, BYTES.length)).isInstanceOf(DamagedException.class);
        }
    }

    @Test
    void appendsGoOnFromWhereAFileWasTruncated() {
        try (AppendableFile out = disk.create(file)) {
            out.append(new byte[] {1, 2, 3, 4});
            out.truncate(1);
            out.append(new byte[] {5});
        }

        assertThat(disk.read(file, 100)).containsExactly(1, 5);
    }

    @Test
    void failuresNameThePath() {
        assertThatThrownBy(() -> disk.open(file))
                .isInstanceOf(DamagedException.class)
                .hasMessageContaining(file.toString());
        disk.replace(file, BYTES);

        assertThatThrownBy(() -> disk.create(file))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining(file.toString());
        assertThatThrownBy(() -> disk.createDirectories(file))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining(file.toString());
        assertThat(disk.size(file)).isEqualTo(BYTES.length);
    }

    @Test
    void replacingLeavesOneFileEvenAfterAnUnfinishedTry() {
        disk.replace(file, BYTES);
        disk.create(directory.resolve("file.new")).close();

        disk.replace(file, new byte[] {1, 2, 3});

        assertThat(disk.list(directory)).containsExactly(file);
        assertThat(disk.read(file, 100)).containsExactly(1, 2, 3);
        assertThat(disk.read(file, 2)).containsExactly(1, 2);
    }

    @Test
    void aDirectoryIsAsLargeAsTheFilesBelowIt() {
        disk.createDirectories(directory.resolve("a/b"));
        disk.replace(directory.resolve("a/b/deep"), new byte[10]);
        disk.replace(file, new byte[5]);
        assertThat(disk.size(directory)).isEqualTo(15);

        disk.delete(file);
        disk.delete(file);

        assertThat(disk.exists(file)).isFalse();
        assertThat(disk.size(file)).isZero();
        assertThat(disk.size(directory)).isEqualTo(10);
    }

    @Test
    void aLockHasOneHolderUnderAnyName() {
        try (Disk.Lock held = disk.tryLock(file)) {
            assertThat(held).isNotNull();
            assertThat(disk.tryLock(directory.resolve("./file"))).isNull();
        }
        try (Disk.Lock again = disk.tryLock(file)) {
            assertThat(again).isNotNull();
        }
    }

    @Test
    void anInterruptDisturbsNothingAndIsKept() {
        Thread.currentThread().interrupt();
        try {
            disk.replace(file, BYTES);
            assertThat(disk.read(file, BYTES.length)).isEqualTo(BYTES);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void interruptingOneReaderDisturbsNoOther() {
        disk.replace(file, BYTES);
        var victim = new CompletableFuture<Thread>();
        try (ReadableFile in = disk.open(file)) {
            Concurrently.run(2, thread -> {
                if (thread == 0) {
                    victim.complete(Thread.currentThread());
                }
                Thread target = victim.join();
                for (int i = 0; i < 300; i++) {
                    target.interrupt();
                    assertThat(in.read(0, BYTES.length)).isEqualTo(BYTES);
                }
                return thread;
            });
        }
    }
}
