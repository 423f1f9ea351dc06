package org.onefold.benchmark.space.store;

import java.io.IOException;
import java.nio.file.Path;
import org.onefold.benchmark.file.FileTree;
import org.onefold.benchmark.process.Tool;
import org.onefold.benchmark.space.series.SeriesFile;

/** casync, with an index for each file and one store that they share. */
final class Casync implements Store {
    @Override
    public String name() {
        return "casync";
    }

    @Override
    public Tool tool() {
        return new Tool("casync", "casync");
    }

    @Override
    public Repository create(Path directory) {
        String store = "--store=" + directory.resolve("store.castr");
        return new Repository() {
            @Override
            public void add(SeriesFile file) throws IOException {
                tool().with("make", store, index(file), file.path()).run();
            }

            @Override
            public long finish() throws IOException {
                return FileTree.bytes(directory);
            }

            @Override
            public void extract(SeriesFile file, Path target) throws IOException {
                tool().with("extract", store, index(file), target).run();
            }

            private Path index(SeriesFile file) {
                return directory.resolve(file.name() + ".caibx");
            }
        };
    }
}
