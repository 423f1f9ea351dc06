package org.onefold.server;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.onefold.engine.Engine;
import org.onefold.engine.fault.UnavailableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a {@link Server} until it is told to stop. A node that has lost its cluster membership cannot do any more work,
 * so it is replaced by a new server that rejoins the cluster on the same ports. Not thread-safe.
 */
public final class ServerRunner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ServerRunner.class);
    private static final Duration REJOIN_RETRY_DELAY = Duration.ofSeconds(1);

    private final ServerSettings settings;
    private Server server;

    /** Starts the server, and returns once all ports accept requests. */
    public ServerRunner(ServerSettings settings) {
        this.settings = settings;
        server = new Server(settings, settings.engineOpener().get());
    }

    public Server server() {
        return server;
    }

    /** Returns once {@code stop} has completed. */
    public void runUntil(CompletableFuture<Boolean> stop) {
        while (true) {
            CompletableFuture<String> evicted = server.evicted();
            CompletableFuture.anyOf(stop, evicted).join();
            if (stop.isDone()) {
                return;
            }
            LOG.warn("rejoining the cluster, because {}", evicted.join());
            rejoin(stop);
        }
    }

    /** Replaces the server. The old server's ports respond with 503 until the new engine is open. */
    private void rejoin(CompletableFuture<Boolean> stop) {
        ServerSettings samePorts = server.withSamePorts(settings);
        server.closeStore();
        for (boolean logged = false; !stop.isDone(); LockSupport.parkNanos(REJOIN_RETRY_DELAY.toNanos())) {
            try {
                Engine engine = settings.engineOpener().get();
                server.close();
                server = new Server(samePorts, engine);
                LOG.info("joined the cluster");
                return;
            } catch (UnavailableException e) {
                if (!logged) {
                    LOG.warn("cannot rejoin the cluster yet, and will keep trying: {}", e.getMessage());
                }
                logged = true;
            }
        }
    }

    @Override
    public void close() {
        server.close();
    }
}
