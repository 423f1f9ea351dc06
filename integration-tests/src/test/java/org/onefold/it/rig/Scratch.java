package org.onefold.it.rig;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** Temporary directories that are deleted when this JVM exits. Each {@link RunningProgram} is killed then too. */
public final class Scratch {
    private static final Path ROOT = Unchecked.get(() -> Files.createTempDirectory("onefold-it"));
    private static final Queue<Process> PROGRAMS = new ConcurrentLinkedQueue<>();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            // Do not kill every child: the scripts that stop Ceph and PostgreSQL must run to completion.
            PROGRAMS.forEach(Process::destroyForcibly);
            walk(ROOT).stream()
                    .sorted(Comparator.reverseOrder())
                    .forEach(path -> path.toFile().delete());
        }));
    }

    private Scratch() {}

    static void killAtExit(Process program) {
        PROGRAMS.add(program);
    }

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
