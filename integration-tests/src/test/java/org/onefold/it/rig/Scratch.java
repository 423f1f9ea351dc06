package org.onefold.it.rig;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.onefold.cluster.rig.Ceph;

/** Directories that last as long as this JVM. Its end also ends the programs that it started. */
public final class Scratch {
    private static final Path ROOT = Unchecked.get(() -> Files.createTempDirectory("onefold-it"));

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            ProcessHandle.current()
                    .children()
                    .filter(child -> !Ceph.isStoppedBy(child))
                    .forEach(ProcessHandle::destroyForcibly);
            walk(ROOT).stream()
                    .sorted(Comparator.reverseOrder())
                    .forEach(path -> path.toFile().delete());
        }));
    }

    private Scratch() {}

    public static Path directory() {
        return Unchecked.get(() -> Files.createTempDirectory(ROOT, ""));
    }

    /** The regular files below a directory, in order. */
    public static List<Path> files(Path directory) {
        return walk(directory).stream().filter(Files::isRegularFile).sorted().toList();
    }

    private static List<Path> walk(Path directory) {
        return Unchecked.get(() -> {
            try (Stream<Path> paths = Files.walk(directory)) {
                return paths.toList();
            }
        });
    }
}
