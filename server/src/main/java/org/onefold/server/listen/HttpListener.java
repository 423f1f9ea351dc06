package org.onefold.server.listen;

import static java.util.Objects.requireNonNullElse;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import java.net.URI;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.onefold.engine.fault.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One open port, served by a Javalin application. */
public final class HttpListener {
    private static final Logger LOG = LoggerFactory.getLogger(HttpListener.class);

    /** How long a connection may be idle, during a request or between two requests. */
    private static final Duration IDLE_TIMEOUT = Duration.ofSeconds(60);

    /** How long a TLS handshake and a request's head may take together. */
    private static final Duration MAX_HEAD_TIME = Duration.ofSeconds(60);

    /**
     * The limit for all incomplete request heads together. Once parsed, a head with many short headers uses 25 times
     * its length in memory.
     */
    private static final long MAX_HEAD_BYTES =
            Math.max(2 << 20, Runtime.getRuntime().maxMemory() / 64);

    private static final Duration MAX_THREAD_IDLE_TIME = Duration.ofSeconds(10);
    private static final int MIN_THREADS = 4;
    private static final int ACCEPT_QUEUE = 1024;

    private final GracefulHandler requests = new GracefulHandler();
    private final Javalin application;
    private final ServerConnector connector;
    private final URI uri;

    /** Opens the port; 0 picks a free one. {@code name} identifies the port in messages and thread names. */
    public HttpListener(
            String name, String host, int port, PortLimits limits, Consumer<JavalinConfig> routes, TlsMode transport) {
        var guard = new ConnectionGuard(name, limits.connections(), MAX_HEAD_TIME, MAX_HEAD_BYTES);
        application = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            var threads = new QueuedThreadPool(limits.threads(), MIN_THREADS);
            threads.setName("onefold-" + name);
            // With Jetty's defaults, the extra threads from one burst of requests would take hours to exit.
            threads.setIdleTimeout((int) MAX_THREAD_IDLE_TIME.toMillis());
            threads.setMaxEvictCount(limits.threads());
            config.jetty.threadPool = threads;
            config.jetty.modifyServer(server -> server.setHandler(handlers(guard, limits)));
            config.jetty.addConnector((server, http) -> {
                ServerConnector guarded = guard.newConnector(server, transport.factories(http));
                guarded.setHost(host);
                guarded.setPort(port);
                guarded.setIdleTimeout(IDLE_TIMEOUT.toMillis());
                guarded.setAcceptQueueSize(ACCEPT_QUEUE);
                return guarded;
            });
            routes.accept(config);
        });
        try {
            application.start();
        } catch (RuntimeException e) {
            throw new StoreException("cannot open the " + name + " port " + host + ":" + port + ": " + reason(e), e);
        }
        connector = (ServerConnector) application.jettyServer().server().getConnectors()[0];
        String reachable = isWildcard(host) ? "127.0.0.1" : host;
        uri = URI.create(
                transport.scheme() + "://" + (reachable.matches("[^\\[].*:.*") ? "[" + reachable + "]" : reachable)
                        + ":" + connector.getLocalPort());
    }

    /**
     * The guard is the innermost of these wrappers, so it treats a connection as having no request while its body is
     * being prefetched or its response is being written behind.
     */
    private Handler handlers(ConnectionGuard guard, PortLimits limits) {
        guard.setHandler(requests);
        if (limits.prefetchBytes() == 0) {
            return guard;
        }
        var prefetch = new PrefetchHandler(limits.prefetchBytes());
        var writeBehind = new WriteBehindHandler();
        prefetch.setHandler(writeBehind);
        writeBehind.setHandler(guard);
        return prefetch;
    }

    /** Whether the host means all addresses. */
    public static boolean isWildcard(String host) {
        return host.equals("0.0.0.0") || host.equals("::");
    }

    private static String reason(Throwable failure) {
        Throwable cause = failure.getCause();
        if (cause != null) {
            return reason(cause);
        }
        return failure instanceof UnresolvedAddressException
                ? "no such host"
                : requireNonNullElse(failure.getMessage(), failure.toString());
    }

    /** The URL at which a client on this machine reaches the port. */
    public URI uri() {
        return uri;
    }

    /** The registered routes, such as {@code GET /health}. */
    public List<String> routes() {
        return application.unsafe.internalRouter.allHttpHandlers().stream()
                .filter(route -> route.endpoint.method.isHttpMethod())
                .map(route -> route.endpoint.method.name() + " " + route.endpoint.path)
                .toList();
    }

    /** Whether any request is in progress. */
    public boolean isBusy() {
        return requests.getCurrentRequestCount() > 0;
    }

    /** Refuses new requests, and waits up to {@code grace} for the running ones. */
    public void stop(Duration grace) {
        // Jetty's own graceful stop is not used, because it aborts any request that is idle for one second.
        CompletableFuture<Void> finished = requests.shutdown();
        connector.close();
        try {
            finished.get(grace.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            LOG.warn("aborting {} requests that are still running", requests.getCurrentRequestCount());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        application.stop();
    }
}
