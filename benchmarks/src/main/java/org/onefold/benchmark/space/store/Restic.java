package org.onefold.benchmark.space.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.onefold.benchmark.file.FileTree;
import org.onefold.benchmark.process.Invocation;
import org.onefold.benchmark.process.Tool;
import org.onefold.benchmark.space.series.SeriesFile;

/**
 * restic, with a snapshot for each file. Its cache is not counted. Each repository picks its chunker's polynomial at
 * random, so the size varies from run to run.
 */
final class Restic implements Store {
    @Override
    public String name() {
        return "restic";
    }

    @Override
    public Tool tool() {
        return new Tool("restic", "restic");
    }

    @Override
    public List<String> options() {
        return List.of("--repository-version", "2");
    }

    @Override
    public String version() throws IOException {
        return tool().version("version");
    }

    @Override
    public Repository create(Path directory) throws IOException {
        restic(directory, "init").with(options().toArray()).run();
        return new Repository() {
            @Override
            public void add(SeriesFile file) throws IOException {
                restic(directory, "backup", "--tag", file.name(), "--stdin", "--stdin-filename", file.name())
                        .reading(file.path())
                        .run();
            }

            @Override
            public long finish() throws IOException {
                return FileTree.bytes(directory.resolve("repository"));
            }

            @Override
            public void extract(SeriesFile file, Path target) throws IOException {
                restic(
                                directory,
                                "restore",
                                "latest",
                                "--tag",
                                file.name(),
                                "--target",
                                requireNonNull(target.getParent()))
                        .run();
            }
        };
    }

    private Invocation restic(Path directory, Object... arguments) throws IOException {
        return tool().with("--repo", directory.resolve("repository"), "--cache-dir", directory.resolve("cache"))
                .with(arguments)
                .withoutVariables("RESTIC_")
                .variable("RESTIC_PASSWORD", "benchmark");
    }
}
