package org.onefold.server;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.onefold.cluster.Cluster;
import org.onefold.engine.Engine;
import org.onefold.engine.resource.ResourceCloser;
import org.onefold.s3.S3Endpoint;
import org.onefold.s3.auth.AccessKey;
import org.onefold.s3.store.AccessKeyStore;
import org.onefold.s3.store.S3Store;
import org.onefold.server.admin.AdminApi;
import org.onefold.server.admin.StatusRoutes;
import org.onefold.server.history.StatsHistory;
import org.onefold.server.history.TrafficCounters;
import org.onefold.server.job.Job;
import org.onefold.server.job.JobScheduler;
import org.onefold.server.job.LifecycleJob;
import org.onefold.server.job.OptimizeJob;
import org.onefold.server.job.ReclaimJob;
import org.onefold.server.job.ScrubJob;
import org.onefold.server.listen.HttpListener;
import org.onefold.server.listen.PortLimits;
import org.onefold.server.listen.TlsFiles;
import org.onefold.server.listen.TlsMode;
import org.onefold.server.log.Logging;
import org.onefold.server.log.ProblemLog;
import org.onefold.server.metrics.Metrics;
import org.onefold.server.node.NodePort;

/** A running server. The constructor wires the store, the jobs, the metrics and the ports together. */
public final class Server implements AutoCloseable {
    private static final int MAX_S3_THREADS = 400;
    private static final int MAX_ADMIN_THREADS = 32;
    private static final Duration MIN_GRACE = Duration.ofSeconds(1);

    private final ResourceCloser closers = new ResourceCloser();
    private final ResourceCloser storeClosers = new ResourceCloser();
    private final CompletableFuture<String> evicted;
    private final @Nullable NodePort nodePort;
    private final RootKey rootKey;
    private final HttpListener s3;
    private final HttpListener admin;

    /**
     * Starts the server, and returns once all ports accept requests. The server takes ownership of the engine and
     * closes it. If the start fails, nothing is left running.
     */
    public Server(ServerSettings settings, Engine engine) {
        try {
            Clock clock = Clock.systemUTC();
            storeClosers.add(engine::close);
            closers.add(storeClosers::close);
            Cluster cluster = Cluster.of(engine).orElse(null);
            evicted = cluster == null ? new CompletableFuture<>() : cluster.ended();
            AccessKey configuredKey = settings.rootKey();
            rootKey = configuredKey == null ? RootKey.of(settings.dataDirectory()) : RootKey.configured(configuredKey);
            var keys = new AccessKeyStore(engine, rootKey.key());
            S3Store store = S3Store.on(engine, clock);
            var metrics = new Metrics(store, settings.dataDirectory());
            closers.add(metrics::close);
            TlsFiles tls = settings.tls();
            if (tls != null) {
                closers.add(tls::close);
                tls.watch();
                metrics.watchCertificate(tls::expiry);
            }

            nodePort = cluster == null ? null : new NodePort(cluster, settings.host(), settings.node(), tls);
            if (nodePort != null) {
                closers.add(nodePort::close);
            }

            var jobs = new JobScheduler(engine, metrics.registry(), Clock.system(ZoneId.systemDefault()));
            storeClosers.add(jobs::close);
            var clientsAreActive = new AtomicReference<BooleanSupplier>(() -> false);
            var scrub = new ScrubJob(store, metrics.registry());
            for (Job job : List.of(
                    new LifecycleJob(store),
                    new OptimizeJob(
                            store,
                            settings.coldAge(),
                            () -> requireNonNull(clientsAreActive.get()).getAsBoolean()),
                    new ReclaimJob(engine, metrics.registry()),
                    scrub)) {
                jobs.add(job, requireNonNull(settings.schedules().get(job.name()), job.name() + " has no schedule"));
            }

            var traffic = new TrafficCounters();
            var history = new StatsHistory(engine, traffic, clock);
            storeClosers.add(history::close);
            var status = new StatusRoutes(engine, settings.dataDirectory(), jobs, scrub, history);
            var adminApi = new AdminApi(
                    store, keys, settings.scrapeToken(), metrics, jobs, status, traffic, clock, settings.tls() != null);
            admin = new HttpListener(
                    "admin",
                    settings.host(),
                    settings.adminPort(),
                    PortLimits.forControl(MAX_ADMIN_THREADS, AdminApi.MAX_JSON_BYTES + 1),
                    config -> {
                        Logging.assignRequestIds(config);
                        settings.accessLog().watch("admin", config);
                        adminApi.configure(config);
                    },
                    TlsMode.tlsOrPlain(settings.tls()));
            closers.add(() -> admin().stop(MIN_GRACE));
            // The jobs are also closed here, so that a client waiting for a job gets a response before the admin port
            // closes.
            closers.add(jobs::close);
            var endpoint = new S3Endpoint(store, keys, clock, settings.hostnames(), request -> {
                metrics.record(request);
                traffic.record(request);
            });
            s3 = new HttpListener(
                    "S3",
                    settings.host(),
                    settings.port(),
                    PortLimits.forData(MAX_S3_THREADS),
                    config -> {
                        settings.accessLog().watch("s3", config);
                        endpoint.configure(config);
                    },
                    TlsMode.only(settings.tls()));
            closers.add(() -> s3().stop(evicted().isDone() ? MIN_GRACE : settings.grace()));
            clientsAreActive.set(s3::isBusy);
            status.setS3(s3.uri());
            history.start();
            var problemLog = new ProblemLog(engine);
            storeClosers.add(problemLog::close);
            problemLog.start();
            // Saved last, so that a failed start does not leave a key that was never printed.
            rootKey.saveIfNew();
            adminApi.setReady(true);
            closers.add(() -> adminApi.setReady(false));
        } catch (RuntimeException e) {
            closers.close();
            throw e;
        }
    }

    public HttpListener s3() {
        return s3;
    }

    public HttpListener admin() {
        return admin;
    }

    public RootKey rootKey() {
        return rootKey;
    }

    /** Completes with the reason when this node loses its cluster membership. */
    CompletableFuture<String> evicted() {
        return evicted;
    }

    ServerSettings withSamePorts(ServerSettings settings) {
        return settings.withPorts(s3.uri().getPort(), admin.uri().getPort(), nodePort == null ? 0 : nodePort.port());
    }

    /** Closes the store and its jobs, but leaves the ports open. */
    void closeStore() {
        storeClosers.close();
    }

    /** Stops accepting requests, waits for the running ones, and closes the store. */
    @Override
    public void close() {
        closers.close();
    }
}
