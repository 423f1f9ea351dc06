package org.onefold.server.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.onefold.engine.Engine;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;

/**
 * Stores a bounded number of samples in the catalog. The first sample is always kept, and older samples are thinned out
 * more than recent ones. Thread-safe.
 */
final class SampleStore {
    static final int MAX_SAMPLES = 1000;

    private static final Table HISTORY = new Table(101);

    private final Engine engine;

    SampleStore(Engine engine) {
        this.engine = engine;
    }

    /** Returns all samples, the oldest first. */
    List<HistorySample> all() {
        return engine.read(snapshot -> read(snapshot.catalog()));
    }

    static HistorySample lastOf(List<HistorySample> all) {
        return all.isEmpty() ? new HistorySample(Instant.EPOCH, 0, 0, 0, 0, 0, 0) : all.get(all.size() - 1);
    }

    /**
     * Adds a sample computed from the last one. If it is not later than the last one, it replaces that sample's values.
     */
    void add(UnaryOperator<HistorySample> successor) {
        engine.commit(transaction -> {
            CatalogWriter writer = transaction.catalog();
            List<HistorySample> all = read(writer);
            HistorySample sample = successor.apply(lastOf(all));
            if (all.isEmpty() || sample.time().isAfter(lastOf(all).time())) {
                all.add(sample);
            }
            writer.put(HISTORY, lastOf(all).key(), sample.encode());
            if (all.size() > MAX_SAMPLES) {
                writer.delete(HISTORY, mostRedundant(all).key());
            }
            return true;
        });
    }

    private static List<HistorySample> read(CatalogReader reader) {
        List<HistorySample> all = new ArrayList<>();
        reader.scan(HISTORY, new byte[0], (key, value) -> all.add(HistorySample.decode(key, value)));
        return all;
    }

    /**
     * Returns the sample whose removal leaves the smallest gap relative to its age, so that charts of any time span
     * have about the same number of points.
     */
    static HistorySample mostRedundant(List<HistorySample> all) {
        IntToDoubleFunction second = index -> (double) all.get(index).time().getEpochSecond();
        double newest = second.applyAsDouble(all.size() - 1);
        return all.get(IntStream.range(1, all.size() - 1)
                .boxed()
                .min(Comparator.comparingDouble(
                        index -> (second.applyAsDouble(index + 1) - second.applyAsDouble(index - 1))
                                / (newest - second.applyAsDouble(index))))
                .orElseThrow());
    }
}
