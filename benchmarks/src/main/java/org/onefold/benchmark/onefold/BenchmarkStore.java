package org.onefold.benchmark.onefold;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import org.onefold.benchmark.file.FileTree;

/** A data directory that servers are started on, one after another. */
public record BenchmarkStore(Path jar, Path directory, Map<String, String> variables) {
    public static BenchmarkStore in(Path scratch, String name, Path jar, Map<String, String> variables)
            throws IOException {
        return new BenchmarkStore(jar, Files.createDirectory(scratch.resolve(name)), variables);
    }

    public OnefoldServer start() throws IOException {
        return OnefoldServer.start(jar, data(), directory, UUID.randomUUID().toString(), variables);
    }

    /**
     * Returns the size of the data directory without the reserve file, which only holds free space for deletes on a
     * full disk.
     */
    public long bytes() throws IOException {
        return FileTree.bytes(data()) - FileTree.bytes(data().resolve("reserve"));
    }

    public long packBytes() throws IOException {
        return FileTree.bytes(data().resolve("packs"));
    }

    public Path data() {
        return directory.resolve("data");
    }
}
