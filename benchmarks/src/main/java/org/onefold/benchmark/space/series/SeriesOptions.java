package org.onefold.benchmark.space.series;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.onefold.benchmark.file.Checkout;
import org.onefold.benchmark.file.ScratchDirectory;
import org.onefold.benchmark.process.BenchmarkException;
import picocli.CommandLine.Option;

/** The flags of a benchmark that uses the series which the space benchmark has made. */
public final class SeriesOptions {
    @Option(
            names = "--work",
            paramLabel = "DIR",
            description = "That of the space benchmark. Default: benchmarks/target/space.")
    Path work = Checkout.WORK;

    @Option(names = "--series", split = ",", paramLabel = "NAME", description = "Default: all that it has made.")
    List<String> names = new ArrayList<>();

    public ScratchDirectory scratch(String name) throws IOException {
        return ScratchDirectory.under(work.toAbsolutePath(), name);
    }

    /** At least one. */
    public List<Series> find() throws IOException {
        var cache = new SeriesCache(work.toAbsolutePath().resolve("series"), work);
        List<Series> found = new ArrayList<>();
        for (SeriesGenerator generator : SeriesGenerator.all()) {
            cache.find(generator)
                    .filter(series -> names.isEmpty() || names.contains(series.name()))
                    .ifPresent(found::add);
        }
        if (found.size() < Math.max(1, names.size())) {
            throw new BenchmarkException(work + " lacks the series. Make them with: bin/benchmark space --series-only");
        }
        return found;
    }
}
