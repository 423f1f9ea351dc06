package org.onefold.server.history;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.onefold.engine.Census;
import org.onefold.engine.Engine;
import org.onefold.engine.Figures;
import org.onefold.engine.fault.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Samples the figures and the traffic while they change. An idle store is neither counted nor written to. Thread-safe. */
public final class History implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(History.class);
    private static final Duration TICK = Duration.ofSeconds(10);

    /** Between two samples that differ only in their traffic. */
    static final Duration TRAFFIC_INTERVAL = Duration.ofMinutes(5);

    /** A count is followed by a rest this many times as long. */
    private static final int REST_FACTOR = 50;

    private final Engine engine;
    private final Traffic traffic;
    private final InstantSource clock;
    private final Samples samples;

    /** The last sample of earlier processes, whose traffic this one's adds to. */
    private final Sample inherited;

    private final ScheduledExecutorService ticker = Executors.newSingleThreadScheduledExecutor(task -> {
        var thread = new Thread(task, "onefold-history");
        thread.setDaemon(true);
        return thread;
    });

    private Sample last;
    private volatile boolean closed;

    // Only the ticker uses these.
    private long countedCatalogBytes = -1;
    private Instant restedAt = Instant.MIN;

    public History(Engine engine, Traffic traffic, InstantSource clock) {
        this.engine = engine;
        this.traffic = traffic;
        this.clock = clock;
        samples = new Samples(engine);
        List<Sample> all = samples.all();
        inherited = all.isEmpty() ? new Sample(Instant.EPOCH, 0, 0, 0, 0, 0, 0) : all.get(all.size() - 1);
        last = inherited;
    }

    public void start() {
        var unused = ticker.scheduleWithFixedDelay(this::tick, TICK.toMillis(), TICK.toMillis(), TimeUnit.MILLISECONDS);
    }

    void tick() {
        try {
            long catalogBytes = engine.activity().catalogBytes();
            Instant start = clock.instant();
            if (catalogBytes != countedCatalogBytes && !start.isBefore(restedAt)) {
                countedCatalogBytes = catalogBytes;
                try {
                    engine.census();
                } finally {
                    restedAt =
                            start.plus(Duration.between(start, clock.instant()).multipliedBy(REST_FACTOR + 1));
                }
            }
            keep(TRAFFIC_INTERVAL);
        } catch (RuntimeException e) {
            if (!closed) {
                LOG.warn("the history misses a sample: {}", e.getMessage());
            }
        }
    }

    private synchronized void keep(Duration trafficInterval) {
        Sample now = now();
        boolean trafficIsDue =
                !now.hasTrafficOf(last) && !now.time().isBefore(last.time().plus(trafficInterval));
        // On a full disk the little room that is left is for deletes.
        if ((trafficIsDue || !now.hasFiguresOf(last))
                && !closed
                && !engine.isFull()
                && engine.writingStopped().isEmpty()) {
            samples.add(now);
            last = now;
        }
    }

    /** With the last count's figures, whoever asked for it. */
    private Sample now() {
        Figures figures = engine.lastCensus()
                .map(Census::store)
                .orElseGet(() -> new Figures(
                        inherited.objects(),
                        inherited.logicalBytes(),
                        inherited.uniqueBytes(),
                        inherited.storedBytes(),
                        0));
        return new Sample(
                clock.instant().truncatedTo(ChronoUnit.SECONDS),
                figures.objects(),
                figures.logicalBytes(),
                figures.uniqueBytes(),
                figures.storedBytes(),
                inherited.receivedBytes() + traffic.receivedBytes(),
                inherited.sentBytes() + traffic.sentBytes());
    }

    /** The kept samples, the oldest first, and then one for this moment. It never counts. */
    public List<Sample> untilNow() {
        List<Sample> kept = samples.all();
        Sample now = now();
        // After the clock has been set back, some lie ahead.
        return Stream.concat(kept.stream().filter(sample -> !sample.time().isAfter(now.time())), Stream.of(now))
                .toList();
    }

    /** Keeps what is known without counting. A count that is running fails when the engine closes. */
    @Override
    public synchronized void close() {
        ticker.shutdown();
        try {
            keep(Duration.ZERO);
        } catch (StoreException e) {
            LOG.warn("the history misses its last sample: {}", e.getMessage());
        }
        closed = true;
    }
}
