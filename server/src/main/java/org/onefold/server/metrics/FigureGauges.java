package org.onefold.server.metrics;

import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.onefold.cluster.Cluster;
import org.onefold.engine.Census;
import org.onefold.engine.Figures;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.S3Store;

/**
 * Reports the figures of the last census, for the store and for each existing bucket. Reports nothing before the first
 * census. These are not Micrometer meters, which would have to be registered and removed as buckets are created and
 * deleted.
 */
final class FigureGauges implements MultiCollector {
    private static final List<Figure> FIGURES = List.of(
            new Figure("objects", "Objects, old versions included", Figures::objects),
            new Figure("logical_bytes", "Bytes uploaded and not deleted", Figures::logicalBytes),
            new Figure("unique_bytes", "Bytes after deduplication", Figures::uniqueBytes),
            new Figure("stored_bytes", "Pack bytes in use, after deduplication and compression", Figures::storedBytes),
            new Figure(
                    "exclusive_bytes", "Pack bytes that are not shared with anything else", Figures::exclusiveBytes));

    private final S3Store store;

    FigureGauges(S3Store store) {
        this.store = store;
    }

    @Override
    public MetricSnapshots collect() {
        // Listing the buckets needs the catalog. While that is unavailable these gauges are omitted, so that the other
        // metrics, which matter most then, can still be scraped.
        boolean unavailable =
                Cluster.of(store.engine()).flatMap(Cluster::outage).isPresent();
        return store.engine()
                .lastCensus()
                .filter(census -> !unavailable)
                .map(this::gauges)
                .orElseGet(MetricSnapshots::of);
    }

    private MetricSnapshots gauges(Census census) {
        MetricSnapshots.Builder all = MetricSnapshots.builder()
                .metricSnapshot(single(
                        "figures_timestamp_seconds",
                        "When the figures of the store and its buckets were counted",
                        census.asOf().getEpochSecond()))
                .metricSnapshot(
                        single("store_disk_bytes", "The size of the files in the data directory", census.diskBytes()))
                .metricSnapshot(single(
                        "store_reclaimable_bytes",
                        "Pack bytes that are no longer referenced",
                        census.reclaimableBytes()));
        Map<Labels, Figures> buckets = new LinkedHashMap<>();
        for (Bucket bucket : store.buckets().list()) {
            buckets.put(Labels.of("bucket", bucket.name().text()), census.of(bucket.account()));
        }
        for (Figure figure : FIGURES) {
            all.metricSnapshot(single("store_" + figure.name, figure.help, figure.value.applyAsLong(census.store())));
            GaugeSnapshot.Builder each = gauge("bucket_" + figure.name, figure.help);
            buckets.forEach((labels, figures) -> each.dataPoint(point(labels, figure.value.applyAsLong(figures))));
            all.metricSnapshot(each.build());
        }
        return all.build();
    }

    private static GaugeSnapshot single(String name, String help, long value) {
        return gauge(name, help).dataPoint(point(Labels.EMPTY, value)).build();
    }

    private static GaugeSnapshot.Builder gauge(String name, String help) {
        return GaugeSnapshot.builder().name("onefold_" + name).help(help);
    }

    private static GaugeDataPointSnapshot point(Labels labels, long value) {
        return GaugeDataPointSnapshot.builder()
                .labels(labels)
                .value((double) value)
                .build();
    }

    private record Figure(String name, String help, ToLongFunction<Figures> value) {}
}
