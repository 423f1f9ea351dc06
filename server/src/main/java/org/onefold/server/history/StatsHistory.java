package org.onefold.server.history;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.onefold.engine.Census;
import org.onefold.engine.Engine;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.thread.Supervised;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Samples the figures and the traffic while they change. An idle store is neither counted nor written to. The nodes of
 * a cluster all add to one history. Thread-safe.
 */
public final class StatsHistory implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StatsHistory.class);
    private static final Duration TICK = Duration.ofSeconds(10);
    /** Between two samples that differ only in their traffic. */
    static final Duration TRAFFIC_INTERVAL = Duration.ofMinutes(5);
    /** A count is followed by a rest this many times as long. */
    private static final int COOLDOWN_FACTOR = 50;

    private final Engine engine;
    private final TrafficCounters traffic;
    private final InstantSource clock;
    private final SampleStore samples;
    private final ScheduledExecutorService ticker = Executors.newSingleThreadScheduledExecutor(task -> {
        var thread = new Thread(task, "onefold-history");
        thread.setDaemon(true);
        return thread;
    });

    /** What this process last added, with its own traffic alone. */
    private HistorySample lastSaved;

    private volatile boolean closed;
    // Only the ticker uses these.
    private long countedCatalogBytes = -1;
    private Instant cooldownEnd = Instant.MIN;

    public StatsHistory(Engine engine, TrafficCounters traffic, InstantSource clock) {
        this.engine = engine;
        this.traffic = traffic;
        this.clock = clock;
        samples = new SampleStore(engine);
        HistorySample last = SampleStore.lastOf(samples.all());
        lastSaved = last.withTimeAndTraffic(last.time(), 0, 0);
    }

    public void start() {
        var unused = ticker.scheduleWithFixedDelay(
                Supervised.task("the history", this::tick), TICK.toMillis(), TICK.toMillis(), TimeUnit.MILLISECONDS);
    }

    void tick() {
        try {
            long catalogBytes = engine.counters().catalogBytes();
            Instant start = clock.instant();
            if (catalogBytes != countedCatalogBytes && !start.isBefore(cooldownEnd)) {
                countedCatalogBytes = catalogBytes;
                try {
                    engine.census();
                } finally {
                    cooldownEnd =
                            start.plus(Duration.between(start, clock.instant()).multipliedBy(COOLDOWN_FACTOR + 1));
                }
            }
            saveSample(TRAFFIC_INTERVAL);
        } catch (RuntimeException e) {
            if (!closed) {
                LOG.warn("the history misses a sample: {}", e.getMessage());
            }
        }
    }

    private synchronized void saveSample(Duration trafficInterval) {
        HistorySample local = localSample();
        boolean trafficIsDue =
                !local.hasSameTraffic(lastSaved) && !local.time().isBefore(lastSaved.time().plus(trafficInterval));
        // On a full disk the little room that is left is for deletes.
        if ((trafficIsDue || !local.hasSameFigures(lastSaved))
                && !closed
                && !engine.isFull()
                && engine.writingStopped().isEmpty()) {
            samples.add(mergeIntoLast(local));
            lastSaved = local;
        }
    }

    /** With the last count's figures, whoever asked for it. */
    private HistorySample localSample() {
        HistorySample figures = engine.lastCensus()
                .map(Census::store)
                .map(store -> new HistorySample(
                        Instant.EPOCH,
                        store.objects(),
                        store.logicalBytes(),
                        store.uniqueBytes(),
                        store.storedBytes(),
                        0,
                        0))
                .orElse(lastSaved);
        return figures.withTimeAndTraffic(
                clock.instant().truncatedTo(ChronoUnit.SECONDS), traffic.receivedBytes(), traffic.sentBytes());
    }

    /** Adds to the history's last sample what is new in this process. */
    private UnaryOperator<HistorySample> mergeIntoLast(HistorySample local) {
        HistorySample before = lastSaved;
        return last -> (local.hasSameFigures(before) ? last : local)
                .withTimeAndTraffic(
                        local.time(),
                        last.receivedBytes() + local.receivedBytes() - before.receivedBytes(),
                        last.sentBytes() + local.sentBytes() - before.sentBytes());
    }

    /** The kept samples, the oldest first, and then one for this moment. It never counts. */
    public synchronized List<HistorySample> samplesUntilNow() {
        List<HistorySample> all = samples.all();
        HistorySample now = mergeIntoLast(localSample()).apply(SampleStore.lastOf(all));
        // After the clock has been set back, some lie ahead.
        return Stream.concat(all.stream().filter(sample -> !sample.time().isAfter(now.time())), Stream.of(now))
                .toList();
    }

    /** Keeps what is known without counting. A count that is running fails when the engine closes. */
    @Override
    public synchronized void close() {
        ticker.shutdown();
        try {
            saveSample(Duration.ZERO);
        } catch (StoreException e) {
            LOG.warn("the history misses its last sample: {}", e.getMessage());
        }
        closed = true;
    }
}
