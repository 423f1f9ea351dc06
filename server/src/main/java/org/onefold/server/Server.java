package org.onefold.server;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.onefold.engine.Engine;
import org.onefold.s3.S3Endpoint;
import org.onefold.s3.auth.AccessKey;
import org.onefold.s3.auth.AccessKeys;
import org.onefold.s3.store.S3Store;
import org.onefold.server.admin.AdminApi;
import org.onefold.server.listen.Listener;
import org.onefold.server.listen.Transport;
import org.onefold.server.metrics.Metrics;

/** A running store with its two ports. */
public final class Server implements AutoCloseable {
    private static final int MOST_S3_THREADS = 400;
    private static final int MOST_ADMIN_THREADS = 32;

    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final RootKey rootKey;
    private final Listener s3;
    private final Listener admin;

    /** Returns once both ports answer. A failure leaves nothing running. */
    public Server(ServerSettings settings) {
        try {
            Clock clock = Clock.systemUTC();
            Engine engine = NativeLibraries.loadFor(settings.data(), () -> Engine.open(settings.engine()));
            closers.push(engine::close);
            AccessKey given = settings.rootKey();
            rootKey = given == null ? RootKey.of(settings.data()) : RootKey.given(given);
            AccessKeys keys = AccessKeys.only(rootKey.key());
            S3Store store = S3Store.on(engine, clock);
            var metrics = new Metrics(engine);
            closers.push(metrics::close);

            var adminApi = new AdminApi(store, keys, metrics, clock, settings.tls() != null);
            admin = new Listener(
                    "admin",
                    settings.host(),
                    settings.adminPort(),
                    MOST_ADMIN_THREADS,
                    adminApi::configure,
                    Transport.tlsOrPlain(settings.tls()));
            closers.push(() -> admin().stop(Duration.ofSeconds(1)));
            var endpoint = new S3Endpoint(store, keys, clock, settings.hostnames(), metrics::record);
            s3 = new Listener(
                    "S3",
                    settings.host(),
                    settings.port(),
                    MOST_S3_THREADS,
                    endpoint::configure,
                    Transport.only(settings.tls()));
            closers.push(() -> s3().stop(settings.grace()));
            // Last, so that a start that fails keeps no key that was never shown.
            rootKey.keep();
            adminApi.setReady(true);
            closers.push(() -> adminApi.setReady(false));
        } catch (RuntimeException e) {
            closeAll(closers);
            throw e;
        }
    }

    public Listener s3() {
        return s3;
    }

    public Listener admin() {
        return admin;
    }

    public RootKey rootKey() {
        return rootKey;
    }

    /** Takes no more requests, lets the running ones finish, and closes the store. */
    @Override
    public void close() {
        closeAll(closers);
    }

    private static void closeAll(Deque<Runnable> closers) {
        Runnable closer = closers.poll();
        if (closer != null) {
            try {
                closer.run();
            } finally {
                closeAll(closers);
            }
        }
    }
}
