package org.onefold.server.metrics;

import static java.util.Objects.requireNonNullElse;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.onefold.cluster.Cluster;
import org.onefold.s3.FinishedRequest;
import org.onefold.s3.store.S3Store;

/** The server's metrics. A scrape reads only counters and the last census, and never scans the store. Thread-safe. */
public final class Metrics implements AutoCloseable {
    private static final Duration[] LATENCY_BOUNDS = LongStream.of(1, 5, 25, 100, 500, 2500, 10_000, 60_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Map<Outcome, Timer> requests = new ConcurrentHashMap<>();
    private final Counter received;
    private final Counter sent;

    public Metrics(S3Store store, Path dataDirectory) {
        received = Counter.builder("onefold.s3.received.bytes")
                .description("Bytes in the bodies of requests")
                .register(registry);
        sent = Counter.builder("onefold.s3.sent.bytes")
                .description("Bytes in the bodies of responses")
                .register(registry);
        Gauge.builder("onefold.build.info", () -> 1)
                .description("Always 1; the release is in its label")
                .tag("version", requireNonNullElse(Metrics.class.getPackage().getImplementationVersion(), "unknown"))
                .register(registry);
        registry.getPrometheusRegistry().register(new FigureGauges(store));
        registry.getPrometheusRegistry().register(new SyncHistogram(store.engine()));
        registry.getPrometheusRegistry().register(new ProblemGauges(store.engine()));
        Stream.of(
                        new EngineMeters(store.engine(), dataDirectory),
                        new JvmMemoryMetrics(),
                        new JvmThreadMetrics(),
                        new FileDescriptorMetrics(),
                        new UptimeMetrics())
                .forEach(binder -> binder.bindTo(registry));
        Cluster.of(store.engine()).ifPresent(cluster -> new ClusterMeters(cluster).bindTo(registry));
    }

    /** Adds the time at which the TLS certificate in use expires. */
    public void watchCertificate(Supplier<Instant> expiry) {
        Gauge.builder(
                        "onefold.tls.certificate.expiry.timestamp.seconds",
                        () -> expiry.get().getEpochSecond())
                .description("When the certificate in use expires")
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
                .description("S3 requests, timed from the request's headers to the end of the response")
                .tags("operation", outcome.operation, "status", String.valueOf(outcome.status))
                .serviceLevelObjectives(LATENCY_BOUNDS)
                .register(registry);
    }

    /** The registry, for components that register their own meters. */
    public MeterRegistry registry() {
        return registry;
    }

    /** Returns all metrics in Prometheus's text format. */
    public String scrape() {
        return registry.scrape();
    }

    @Override
    public void close() {
        registry.close();
    }

    private record Outcome(String operation, int status) {}
}
