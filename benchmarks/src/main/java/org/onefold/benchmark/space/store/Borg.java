package org.onefold.benchmark.space.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.onefold.benchmark.file.FileTree;
import org.onefold.benchmark.process.Invocation;
import org.onefold.benchmark.process.Tool;
import org.onefold.benchmark.space.series.SeriesFile;

/** BorgBackup 1, unencrypted, with an archive for each file. Its cache can be rebuilt and is not counted. */
record Borg(@Override String name, @Override List<String> options) implements Store {
    @Override
    public Tool tool() {
        return new Tool("borg", "borgbackup");
    }

    @Override
    public Repository create(Path directory) throws IOException {
        Path repository = directory.resolve("repository");
        borg(directory, "init", "--encryption=none", repository).run();
        return new Repository() {
            @Override
            public void add(SeriesFile file) throws IOException {
                borg(directory, "create")
                        .with(options.toArray())
                        .with(repository + "::" + file.name(), file.path())
                        .run();
            }

            @Override
            public long finish() throws IOException {
                return FileTree.bytes(repository);
            }

            @Override
            public void extract(SeriesFile file, Path target) throws IOException {
                borg(directory, "extract", "--stdout", repository + "::" + file.name())
                        .writeTo(target);
            }
        };
    }

    private Invocation borg(Path directory, Object... arguments) throws IOException {
        return tool().with(arguments).withoutVariables("BORG_").variable("BORG_BASE_DIR", directory.resolve("home"));
    }
}
