package org.onefold.benchmark.space.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.onefold.benchmark.file.FileTree;
import org.onefold.benchmark.process.Invocation;
import org.onefold.benchmark.process.Tool;
import org.onefold.benchmark.space.series.SeriesFile;

/** Each file compressed by zstd against the one before. Such a chain can neither seek nor delete. */
final class PatchChain implements Store {
    @Override
    public String name() {
        return "patch-from";
    }

    @Override
    public Role role() {
        return Role.REFERENCE;
    }

    @Override
    public Tool tool() {
        return new Tool("zstd", "zstd");
    }

    @Override
    public List<String> options() {
        return List.of("-3", "--long=31");
    }

    @Override
    public Repository create(Path directory) {
        List<SeriesFile> chain = new ArrayList<>();
        return new Repository() {
            @Override
            public void add(SeriesFile file) throws IOException {
                chain.add(file);
                zstd(file).with(file.path(), "-o", patch(file)).run();
            }

            @Override
            public long finish() throws IOException {
                return FileTree.bytes(directory);
            }

            /**
             * Patches against the original of the previous file, whose extracted copy has been verified to be equal.
             */
            @Override
            public void extract(SeriesFile file, Path target) throws IOException {
                zstd(file).with("--decompress", patch(file), "-o", target).run();
            }

            private Invocation zstd(SeriesFile file) throws IOException {
                Invocation zstd = tool().with(options().toArray()).withoutVariables("ZSTD_");
                int position = chain.indexOf(file);
                return position == 0
                        ? zstd
                        : zstd.with("--patch-from=" + chain.get(position - 1).path());
            }

            private Path patch(SeriesFile file) {
                return directory.resolve(file.name() + ".zst");
            }
        };
    }
}
