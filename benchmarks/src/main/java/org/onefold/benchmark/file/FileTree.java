package org.onefold.benchmark.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Operations on a file, or on a directory and everything below it. Links are not followed. */
public final class FileTree {
    private FileTree() {}

    /** The sum of the files' lengths. Unlike allocated blocks, it is the same on every file system. */
    public static long bytes(Path root) throws IOException {
        long bytes = 0;
        for (Path path : deepestFirst(root)) {
            if (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
                bytes += Files.size(path);
            }
        }
        return bytes;
    }

    public static void delete(Path root) throws IOException {
        for (Path path : deepestFirst(root)) {
            Files.delete(path);
        }
    }

    private static List<Path> deepestFirst(Path root) throws IOException {
        if (Files.notExists(root)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.sorted(Comparator.reverseOrder()).toList();
        }
    }
}
