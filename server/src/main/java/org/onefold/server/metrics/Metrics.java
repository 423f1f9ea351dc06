package org.onefold.server.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.onefold.engine.Activity;
import org.onefold.engine.Engine;
import org.onefold.s3.FinishedRequest;

/** The server's meters. A scrape reads counters only, and never walks the store. Thread-safe. */
public final class Metrics implements AutoCloseable {
    private static final Duration[] LATENCY_BOUNDS = LongStream.of(1, 5, 25, 100, 500, 2500, 10_000, 60_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Map<Outcome, Timer> requests = new ConcurrentHashMap<>();
    private final Engine engine;
    private final Counter received;
    private final Counter sent;

    public Metrics(Engine engine) {
        this.engine = engine;
        received = Counter.builder("onefold.s3.received.bytes")
                .description("Bytes in the bodies of requests")
                .register(registry);
        sent = Counter.builder("onefold.s3.sent.bytes")
                .description("Bytes in the bodies of responses")
                .register(registry);
        count("onefold.segments.known", "Segments of uploads that were already stored", Activity::knownSegments);
        count("onefold.segments.new", "Segments that were stored", Activity::newSegments);
        count("onefold.segments.deltas", "New segments that were stored as deltas", Activity::deltas);
        count("onefold.pack.written.bytes", "Bytes of new segments in packs", Activity::packBytes);
        count("onefold.catalog.written.bytes", "Bytes of keys and values put into the catalog", Activity::catalogBytes);
        count("onefold.segments.damaged", "Records of which no good copy was found", Activity::damagedSegments);
        count(
                "onefold.segments.healed",
                "Records that were written anew from a copy or an upload",
                Activity::healedSegments);
        count("onefold.commits", "Changes that were made durable", Activity::commits);
        Gauge.builder("onefold.memory.waiting", () -> engine.activity().waitingForMemory())
                .description("Uploads and reads that wait for memory")
                .register(registry);
        Gauge.builder("onefold.disk.full", () -> engine.isFull() ? 1 : 0)
                .description("1 while new data is refused for lack of room")
                .register(registry);
        Gauge.builder("onefold.writing.stopped", () -> engine.writingStopped().isPresent() ? 1 : 0)
                .description("1 after a failed sync, until a restart")
                .register(registry);
        Stream.of(new JvmMemoryMetrics(), new JvmThreadMetrics(), new FileDescriptorMetrics(), new UptimeMetrics())
                .forEach(binder -> binder.bindTo(registry));
    }

    private void count(String name, String description, ToLongFunction<Activity> figure) {
        FunctionCounter.builder(name, engine, own -> (double) figure.applyAsLong(own.activity()))
                .description(description)
                .register(registry);
    }

    public void record(FinishedRequest request) {
        requests.computeIfAbsent(new Outcome(request.operation(), request.status()), this::timer)
                .record(request.duration());
        received.increment((double) request.bytesReceived());
        sent.increment((double) request.bytesSent());
    }

    private Timer timer(Outcome outcome) {
        return Timer.builder("onefold.s3.requests")
                .description("S3 requests, from their head to the end of their answer")
                .tags("operation", outcome.operation, "status", String.valueOf(outcome.status))
                .serviceLevelObjectives(LATENCY_BOUNDS)
                .register(registry);
    }

    /** For those that keep meters of their own. */
    public MeterRegistry registry() {
        return registry;
    }

    /** In Prometheus's text format. */
    public String scrape() {
        return registry.scrape();
    }

    @Override
    public void close() {
        registry.close();
    }

    private record Outcome(String operation, int status) {}
}
