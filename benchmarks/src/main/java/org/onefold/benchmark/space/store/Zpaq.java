package org.onefold.benchmark.space.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.onefold.benchmark.process.Tool;
import org.onefold.benchmark.space.series.SeriesFile;

/** zpaq, with each file appended to one journaling archive. */
final class Zpaq implements Store {
    @Override
    public String name() {
        return "zpaq";
    }

    @Override
    public Tool tool() {
        return new Tool("zpaq", "zpaq");
    }

    @Override
    public String version() throws IOException {
        // It has no option for this, but its usage text starts with the version.
        return tool().version();
    }

    @Override
    public Repository create(Path directory) {
        Path archive = directory.resolve("archive.zpaq");
        return new Repository() {
            @Override
            public void add(SeriesFile file) throws IOException {
                tool().with("add", archive, file.path()).run();
            }

            @Override
            public long finish() throws IOException {
                return Files.size(archive);
            }

            @Override
            public void extract(SeriesFile file, Path target) throws IOException {
                tool().with("extract", archive, file.path(), "-to", target).run();
            }
        };
    }
}
