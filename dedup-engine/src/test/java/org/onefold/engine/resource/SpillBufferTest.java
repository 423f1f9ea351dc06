package org.onefold.engine.resource;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.UnavailableException;

class SpillBufferTest {
    private static final Path DESCRIPTORS = Path.of("/proc/self/fd");

    @TempDir
    private Path directory;

    private SpillStore store(long heapBytes, long fileBytes) {
        return new SpillStore(directory.resolve("spill"), heapBytes, fileBytes);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 30_000, 1 << 30})
    void buffersThatShareAStoreReturnTheirOwnBytesInOrder(long heapBytes) {
        var random = new Random(heapBytes);
        byte[][] streams = new byte[3][2_000_000];
        Arrays.stream(streams).forEach(random::nextBytes);
        int[] written = new int[streams.length];
        int[] read = new int[streams.length];
        try (SpillStore store = store(heapBytes, 1 << 30)) {
            SpillBuffer[] buffers = {store.newBuffer(), store.newBuffer(), store.newBuffer()};
            for (int step = 0; step < 3000; step++) {
                int i = random.nextInt(streams.length);
                int count = random.nextInt(1 << random.nextInt(16));
                if (random.nextBoolean()) {
                    count = Math.min(count, streams[i].length - written[i]);
                    buffers[i].append(ByteBuffer.wrap(streams[i], written[i], count));
                    written[i] += count;
                } else {
                    assertThat(buffers[i].peek(4))
                            .isEqualTo(Arrays.copyOfRange(streams[i], read[i], Math.min(read[i] + 4, written[i])));
                    byte[] bytes = new byte[count];
                    int taken = buffers[i].take(bytes, 0, count);
                    assertThat(Arrays.copyOf(bytes, taken))
                            .isEqualTo(Arrays.copyOfRange(streams[i], read[i], Math.min(read[i] + count, written[i])));
                    read[i] += taken;
                }
                assertThat(buffers[i].size()).isEqualTo(written[i] - read[i]);
            }
            Arrays.stream(buffers).forEach(SpillBuffer::close);

            assertThat(store.fileBytes()).isZero();
            assertThat(directory).isEmptyDirectory();
        }
    }

    @Test
    void theFileHasALimit() {
        try (SpillStore store = store(0, 100_000);
                SpillBuffer buffer = store.newBuffer()) {
            assertThatThrownBy(() -> buffer.append(ByteBuffer.allocate(200_000)))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("limit of 100000 bytes");
        }
    }

    @Test
    void theFileHoldsNoClearTextAndAChangedByteIsNoticed() throws IOException {
        assumeTrue(Files.isDirectory(DESCRIPTORS), "the file has no name but its descriptor's");
        byte[] text = "confidential".repeat(10_000).getBytes(ISO_8859_1);
        try (SpillStore store = store(0, 1 << 30);
                SpillBuffer buffer = store.newBuffer()) {
            buffer.append(ByteBuffer.wrap(text));
            Path file = openSpillFile();
            assertThat(Files.readString(file, ISO_8859_1))
                    .hasSizeGreaterThan(100_000)
                    .doesNotContain("confidential");

            try (var disk = new RandomAccessFile(file.toFile(), "rw")) {
                disk.seek(50_000);
                int old = disk.read();
                disk.seek(50_000);
                disk.write(old ^ 1);
            }

            assertThatThrownBy(() -> buffer.take(new byte[text.length], 0, text.length))
                    .isExactlyInstanceOf(StoreException.class)
                    .hasMessageContaining("other bytes than were written");
        }
    }

    private Path openSpillFile() throws IOException {
        try (Stream<Path> descriptors = Files.list(DESCRIPTORS)) {
            return descriptors.filter(this::leadsIntoDirectory).findAny().orElseThrow();
        }
    }

    private boolean leadsIntoDirectory(Path descriptor) {
        try {
            return Files.readSymbolicLink(descriptor).startsWith(directory.toRealPath());
        } catch (IOException closedMeanwhile) {
            return false;
        }
    }
}
