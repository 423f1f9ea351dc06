package org.onefold.benchmark.matching;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import org.onefold.benchmark.file.FileTree;
import org.onefold.benchmark.onefold.OnefoldServer;

/** A data directory that servers are started on, one after another. */
record Stand(Path jar, Path directory, Map<String, String> variables) {
    static Stand in(Path scratch, String name, Path jar, Map<String, String> variables) throws IOException {
        return new Stand(jar, Files.createDirectory(scratch.resolve(name)), variables);
    }

    OnefoldServer start() throws IOException {
        return OnefoldServer.start(jar, data(), directory, UUID.randomUUID().toString(), variables);
    }

    /** The whole data directory but for the reserve. */
    long bytes() throws IOException {
        return FileTree.bytes(data()) - FileTree.bytes(data().resolve("reserve"));
    }

    long packBytes() throws IOException {
        return FileTree.bytes(data().resolve("packs"));
    }

    private Path data() {
        return directory.resolve("data");
    }
}
