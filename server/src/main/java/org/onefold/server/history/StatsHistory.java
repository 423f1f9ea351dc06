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
 * Records samples of the store's figures and traffic whenever they change. An idle store causes no census and no
 * writes. All nodes of a cluster add to the same history. Thread-safe.
 */
public final class StatsHistory implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StatsHistory.class);
    private static final Duration TICK = Duration.ofSeconds(10);
    /** The minimum time between two samples that differ only in their traffic. */
    static final Duration TRAFFIC_INTERVAL = Duration.ofMinutes(5);
    /** After a census, the next one waits for this multiple of its duration. */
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

    /** The sample that this process last saved, with only this process's traffic. */
    private HistorySample lastSaved;

    private volatile boolean closed;
    // Only the ticker's thread uses these two fields.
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
                LOG.warn("cannot save a sample of the usage history: {}", e.getMessage());
            }
        }
    }

    private synchronized void saveSample(Duration trafficInterval) {
        HistorySample local = localSample();
        boolean trafficIsDue = !local.hasSameTraffic(lastSaved)
                && !local.time().isBefore(lastSaved.time().plus(trafficInterval));
        // Saves nothing on a full disk, because the remaining free space is reserved for deletes.
        if ((trafficIsDue || !local.hasSameFigures(lastSaved))
                && !closed
                && !engine.isFull()
                && engine.writingStopped().isEmpty()) {
            samples.add(mergeIntoLast(local));
            lastSaved = local;
        }
    }

    /** Builds a sample from this process's traffic and the most recent census, whoever requested it. */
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

    /** Returns a function that adds this process's changes since its last save to the history's last sample. */
    private UnaryOperator<HistorySample> mergeIntoLast(HistorySample local) {
        HistorySample before = lastSaved;
        return last -> (local.hasSameFigures(before) ? last : local)
                .withTimeAndTraffic(
                        local.time(),
                        last.receivedBytes() + local.receivedBytes() - before.receivedBytes(),
                        last.sentBytes() + local.sentBytes() - before.sentBytes());
    }

    /** Returns the saved samples, the oldest first, followed by one for the present. Never takes a census. */
    public synchronized List<HistorySample> samplesUntilNow() {
        List<HistorySample> all = samples.all();
        HistorySample now = mergeIntoLast(localSample()).apply(SampleStore.lastOf(all));
        // If the clock has been set back, some saved samples are in the future.
        return Stream.concat(all.stream().filter(sample -> !sample.time().isAfter(now.time())), Stream.of(now))
                .toList();
    }

    /** Saves a last sample without taking a census. A census that is still running fails when the engine closes. */
    @Override
    public synchronized void close() {
        ticker.shutdown();
        try {
            saveSample(Duration.ZERO);
        } catch (StoreException e) {
            LOG.warn("cannot save the last sample of the usage history: {}", e.getMessage());
        }
        closed = true;
    }
}
