package org.onefold.benchmark.speed;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.onefold.benchmark.file.ScratchDirectory;
import org.onefold.benchmark.space.series.SeriesOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code benchmark scale}. */
@Command(
        name = "scale",
        description =
                "Measures two servers with 512 MB of heap, one with ten times the objects and segments of the other. It needs 65 GB of disk.")
public final class ScaleCommand implements Callable<Integer> {
    private static final int GROWTH = 10;
    private static final int WARM_UP_ROUNDS = 6;
    private static final int ROUNDS = 5;
    private static final int LONG_ROUNDS = 2;

    @Mixin
    SeriesOptions seriesOptions = new SeriesOptions();

    @Option(
            names = "--objects",
            paramLabel = "N",
            description = "In the smaller store, with five segments for each (default: 200000).")
    long objects = 200_000;

    @Override
    public Integer call() throws IOException {
        try (ScratchDirectory scratch = seriesOptions.scratch("scale");
                var large = new ScaledStore(scratch.path(), GROWTH * objects);
                var small = new ScaledStore(scratch.path(), objects)) {
            large.fill();
            small.fill();
            List<ScaledStore> both = List.of(small, large);
            measureAlternating(both, "warming up", WARM_UP_ROUNDS, ScaledStore::measureRequests);
            both.forEach(store -> store.results.clearResults());
            measureAlternating(both, "requests", ROUNDS, ScaledStore::measureRequests);
            measureAlternating(both, "reclaim", LONG_ROUNDS, ScaledStore::measureReclaim);
            measureAlternating(both, "uploads", LONG_ROUNDS, ScaledStore::measureUpload);
            measureAlternating(both, "starts", 1, ScaledStore::measureStarts);
            System.out.print(table(both));
        }
        return CommandLine.ExitCode.OK;
    }

    /** Alternates between the stores, so that drift in the machine's speed affects both equally. */
    private static void measureAlternating(List<ScaledStore> stores, String what, int rounds, Measurement measurement)
            throws IOException {
        System.err.println(what);
        for (int round = 0; round < rounds; round++) {
            for (ScaledStore store : stores) {
                Workload.syncDisks();
                measurement.take(store);
            }
        }
        System.err.print(table(stores));
    }

    private static String table(List<ScaledStore> stores) {
        return ServerUnderTest.table(stores.stream().map(store -> store.results).toList())
                .render();
    }

    private interface Measurement {
        void take(ScaledStore store) throws IOException;
    }
}
