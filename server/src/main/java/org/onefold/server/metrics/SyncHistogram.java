package org.onefold.server.metrics;

import io.prometheus.metrics.model.registry.Collector;
import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot.HistogramDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.Unit;
import java.util.List;
import java.util.stream.Stream;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineCounters;
import org.onefold.engine.stats.SyncDurations;

/**
 * A histogram of the engine's sync times. It is a Prometheus collector, because Micrometer cannot publish a histogram
 * whose counts are maintained elsewhere.
 */
record SyncHistogram(Engine engine) implements Collector {
    private static final List<Double> BOUNDS_IN_SECONDS = Stream.concat(
                    SyncDurations.BOUNDS.stream().map(bound -> Unit.nanosToSeconds(bound.toNanos())),
                    Stream.of(Double.POSITIVE_INFINITY))
            .toList();

    @Override
    public HistogramSnapshot collect() {
        EngineCounters activity = engine.counters();
        return HistogramSnapshot.builder()
                .name("onefold_sync_seconds")
                .help("The syncs that commits wait for")
                .dataPoint(point("packs", activity.packSyncs()))
                .dataPoint(point("journal", activity.journalSyncs()))
                .dataPoint(point("catalog", activity.catalogSyncs()))
                .build();
    }

    private static HistogramDataPointSnapshot point(String part, SyncDurations syncs) {
        return HistogramDataPointSnapshot.builder()
                .labels(Labels.of("part", part))
                .classicHistogramBuckets(ClassicHistogramBuckets.of(BOUNDS_IN_SECONDS, syncs.counts()))
                .sum(Unit.nanosToSeconds(syncs.total().toNanos()))
                .build();
    }
}
