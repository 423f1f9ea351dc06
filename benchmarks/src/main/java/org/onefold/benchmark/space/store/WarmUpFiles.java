package org.onefold.benchmark.space.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Generations of a compressible file that shares nothing with any series: reading them decodes plain segments and deltas. */
final class WarmUpFiles {
    private static final int GENERATIONS = 3;
    private static final int FILE_BYTES = 48 << 20;
    private static final int BYTES_PER_EDIT = 2048;

    private WarmUpFiles() {}

    static List<Path> write(Path directory) throws IOException {
        Random random = new Random(1);
        byte[] content = new byte[FILE_BYTES];
        for (int i = 0; i < content.length; i++) {
            content[i] = (byte) ('a' + random.nextInt(16));
        }
        List<Path> files = new ArrayList<>();
        for (int generation = 0; generation < GENERATIONS; generation++) {
            files.add(Files.write(directory.resolve("warm-up-" + generation), content));
            random.ints(FILE_BYTES / BYTES_PER_EDIT, 0, FILE_BYTES).forEach(position -> content[position]++);
        }
        return files;
    }
}
