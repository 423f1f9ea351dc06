package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.base.disk.FaultyDisk;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.ReclaimReport;
import org.onefold.engine.job.Thoroughness;

/** A store with the smallest segments, which opens on first use and closes after each test. */
public abstract class StoreFixture {
    public static final int MEAN_BYTES = 4096;
    static final int PACK_BYTES = 4 << 20;
    static final Account ALICE = new Account(1);
    static final Account BOB = new Account(2);

    Path directory;

    /** The options for the next time that the engine is opened. */
    EngineOptions options;

    private Path temporary;
    private Engine engine;

    @BeforeEach
    void chooseDirectory(@TempDir Path root) {
        temporary = root;
        moveTo(root.resolve("data"));
    }

    private void moveTo(Path store) {
        directory = store;
        options = new EngineOptions(store).meanSegmentBytes(MEAN_BYTES);
        options.packBytes = PACK_BYTES;
    }

    synchronized Engine engine() {
        if (engine == null) {
            engine = Engine.open(options);
        }
        return engine;
    }

    /** Closes the engine; the next use starts it again. */
    @AfterEach
    synchronized void closeEngine() {
        if (engine != null) {
            engine.close();
            engine = null;
        }
    }

    /** Simulates a power cut now, and continues with fresh options on a copy of what was durable on {@code disk}. */
    void cutPower(FaultyDisk disk) throws IOException {
        Path afterCut = Files.createTempDirectory(temporary, "remains");
        disk.copyWhatIsDurable(directory, afterCut);
        closeEngine();
        moveTo(afterCut);
    }

    Manifest put(byte[] content) {
        return put(ALICE, Domain.DEFAULT, content);
    }

    Manifest put(Account account, Domain domain, byte[] content) {
        try (Upload upload = engine().upload(domain, content.length)) {
            upload.write(content);
            return refer(account, upload.finish());
        }
    }

    Manifest refer(Account account, Manifest manifest) {
        return engine().commit(transaction -> {
            transaction.refer(account, manifest);
            return manifest;
        });
    }

    void release(Account account, Manifest manifest) {
        engine().commit(transaction -> {
            transaction.release(account, manifest);
            return manifest;
        });
    }

    Manifest join(Account account, List<Manifest> parts) {
        return engine().commit(transaction -> {
            Manifest whole = transaction.join(parts);
            transaction.refer(account, whole);
            return whole;
        });
    }

    Manifest slice(Account account, Manifest manifest, long offset, long length) {
        try (Content content = open(manifest)) {
            return refer(account, content.slice(offset, length));
        }
    }

    Content open(Manifest manifest) {
        return engine().read(snapshot -> snapshot.open(manifest));
    }

    byte[] read(Manifest manifest, long offset, long length) {
        var out = new ByteArrayOutputStream();
        try (Content content = open(manifest)) {
            content.copyTo(out, offset, length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    void assertContent(Manifest manifest, byte[] expected) {
        assertThat(Arrays.mismatch(read(manifest, 0, manifest.length()), expected))
                .as("the first wrong byte")
                .isEqualTo(-1);
    }

    /** Puts a content, reads it back, and returns how many segments that stored. */
    long segmentsAddedBy(byte[] content) {
        long before = engine().counters().newSegments();
        assertContent(put(content), content);
        return engine().counters().newSegments() - before;
    }

    Path catalogFile() {
        return directory.resolve("lmdb/catalog.mdb");
    }

    Path indexFile() {
        return directory.resolve("lmdb/index.mdb");
    }

    /** The pack files, oldest first. */
    List<Path> packFiles() throws IOException {
        return files(directory, ".pack");
    }

    long packBytes() throws IOException {
        return packFiles().stream().mapToLong(pack -> pack.toFile().length()).sum();
    }

    ReclaimReport reclaim() {
        return engine().upkeep().reclaim(Thoroughness.THOROUGH, Progress.UNWATCHED);
    }

    ScrubReport scrub() {
        return engine().upkeep().scrub(Progress.UNWATCHED);
    }

    /** The files below {@code root} whose names end in {@code suffix}, oldest first. */
    public static List<Path> files(Path root, String suffix) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(file -> file.toString().endsWith(suffix))
                    .sorted()
                    .toList();
        }
    }

    /** Changes a byte in place. Doing it twice undoes it. */
    public static void flip(Path path, long offset) throws IOException {
        try (var file = new RandomAccessFile(path.toFile(), "rw")) {
            file.seek(offset);
            int flipped = file.readByte() ^ (1 << (offset % Byte.SIZE));
            file.seek(offset);
            file.write(flipped);
        }
    }

    public static void deleteTree(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            files.sorted(Comparator.reverseOrder()).forEach(Disk.local()::delete);
        }
    }
}
