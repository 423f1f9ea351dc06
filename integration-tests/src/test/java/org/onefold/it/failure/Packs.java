package org.onefold.it.failure;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.Unchecked;

/** Inspects and damages a directory of packs directly on disk. */
record Packs(Path directory) {
    private static final int SAMPLE_BYTES = 16;

    /** Returns the packs' total size. It may be called while a reclaim deletes packs. */
    long bytes() {
        return bytesOf(directory.toFile());
    }

    private static long bytesOf(File file) {
        File[] entries = file.listFiles();
        return entries == null
                ? file.length()
                : Arrays.stream(entries).mapToLong(Packs::bytesOf).sum();
    }

    /** Each pack's SHA-256, by its path. */
    Map<Path, String> digests() {
        return Scratch.files(directory).stream()
                .collect(Collectors.toMap(pack -> pack, pack -> Hashes.sha256(read(pack))));
    }

    /**
     * Flips a bit wherever the packs hold the content's bytes at {@code offset}. The content must be incompressible.
     */
    void damage(byte[] content, int offset) throws IOException {
        String sample = new String(content, offset, SAMPLE_BYTES, ISO_8859_1);
        int flips = 0;
        for (Path pack : Scratch.files(directory)) {
            int place = new String(read(pack), ISO_8859_1).indexOf(sample);
            if (place >= 0) {
                flip(pack, place, 1);
                flips++;
            }
        }
        assertThat(flips).as("the packs that hold the bytes").isPositive();
    }

    /** Changes one byte anywhere in the packs, headers included. */
    void damageAnywhere(RandomGenerator random) throws IOException {
        long place = random.nextLong(bytes());
        for (Path pack : Scratch.files(directory)) {
            if (place < Files.size(pack)) {
                flip(pack, place, random.nextInt(1, 256));
                return;
            }
            place -= Files.size(pack);
        }
    }

    private static void flip(Path pack, long place, int bits) throws IOException {
        try (var file = new RandomAccessFile(pack.toFile(), "rw")) {
            file.seek(place);
            int old = file.read();
            file.seek(place);
            file.write(old ^ bits);
        }
    }

    private static byte[] read(Path pack) {
        return Unchecked.get(() -> Files.readAllBytes(pack));
    }
}
