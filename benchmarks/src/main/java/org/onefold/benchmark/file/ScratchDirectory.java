package org.onefold.benchmark.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A new private directory that is deleted with its contents when it is closed. */
public record ScratchDirectory(Path path) implements AutoCloseable {
    public static ScratchDirectory under(Path parent, String prefix) throws IOException {
        return new ScratchDirectory(Files.createTempDirectory(Files.createDirectories(parent), prefix + "-"));
    }

    public Path resolve(String name) {
        return path.resolve(name);
    }

    @Override
    public void close() throws IOException {
        FileTree.delete(path);
    }
}
