package org.onefold.benchmark.space;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onefold.benchmark.process.Tool;
import org.onefold.benchmark.space.series.Series;
import org.onefold.benchmark.space.series.SeriesCache;
import org.onefold.benchmark.space.series.SeriesGenerator;
import org.onefold.benchmark.space.store.Store;

/** One run, in a work directory that holds {@code series/}, {@code results/} and {@code scratch/}. */
final class SpaceBenchmark {
    private final Path scratch;
    private final SeriesCache seriesCache;
    private final MeasurementCache measurements;
    private final boolean usesCachedResults;

    SpaceBenchmark(Path work, boolean usesCachedResults) {
        this.scratch = work.resolve("scratch");
        this.seriesCache = new SeriesCache(work.resolve("series"), scratch);
        this.measurements = new MeasurementCache(work.resolve("results"));
        this.usesCachedResults = usesCachedResults;
    }

    /** Fails now, rather than an hour into the run, if a tool is missing or broken. */
    void checkTools(List<SeriesGenerator> generators, List<Store> stores) throws IOException {
        List<Tool> tools = new ArrayList<>();
        for (SeriesGenerator generator : generators) {
            if (seriesCache.find(generator).isEmpty()) {
                tools.addAll(generator.tools());
            }
        }
        stores.forEach(store -> tools.add(store.tool()));
        Tool.requireAll(tools);
        for (Store store : stores) {
            System.err.println("Using " + setup(store));
        }
    }

    List<Series> makeSeries(List<SeriesGenerator> generators) throws IOException {
        List<Series> allSeries = new ArrayList<>();
        for (SeriesGenerator generator : generators) {
            Series series = seriesCache.find(generator).orElse(null);
            if (series == null) {
                System.err.println("Making the series " + generator.name());
                series = seriesCache.make(generator);
            }
            System.err.println(series.name() + ": " + series.files().size() + " files, "
                    + SpaceReport.megabytes(series.bytes()) + " MB");
            allSeries.add(series);
        }
        return allSeries;
    }

    /** Runs the chosen stores. The others appear in the report as far as their results are cached. */
    SpaceReport measure(List<Series> allSeries, List<Store> stores, List<Store> chosen) throws IOException {
        Map<Store, Map<String, Measurement>> results = new HashMap<>();
        for (Series series : allSeries) {
            for (Store store : stores) {
                measure(new SpaceRun(series, store), chosen.contains(store))
                        .ifPresent(result -> results.computeIfAbsent(store, unused -> new HashMap<>())
                                .put(series.name(), result));
            }
        }
        List<StoreResults> rows = new ArrayList<>();
        for (Store store : stores) {
            if (results.containsKey(store)) {
                rows.add(new StoreResults(store.name(), store.role(), setup(store), results.get(store)));
            }
        }
        return new SpaceReport(allSeries, rows);
    }

    private Optional<Measurement> measure(SpaceRun spaceRun, boolean isChosen) throws IOException {
        Optional<Measurement> cached = usesCachedResults ? measurements.find(spaceRun) : Optional.empty();
        if (cached.isPresent() || !isChosen) {
            return cached;
        }
        System.err.println("Storing " + spaceRun.series().name() + " in "
                + spaceRun.store().name());
        Measurement result = spaceRun.run(scratch);
        measurements.save(spaceRun, result);
        System.err.println(
                "  " + SpaceReport.megabytes(result.storedBytes()) + " MB, and every file came back unchanged");
        return Optional.of(result);
    }

    private static String setup(Store store) throws IOException {
        return store.version()
                + (store.options().isEmpty() ? ", default settings" : ", `" + String.join(" ", store.options()) + "`");
    }
}
