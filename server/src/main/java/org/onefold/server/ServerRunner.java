package org.onefold.server;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.onefold.engine.Engine;
import org.onefold.engine.fault.UnavailableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a server running. A node that is out of its cluster can do nothing more, so it is replaced by one that has
 * joined anew, on the same ports. Not thread-safe.
 */
public final class ServerRunner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ServerRunner.class);
    private static final Duration REJOIN_RETRY_DELAY = Duration.ofSeconds(1);

    private final ServerSettings settings;
    private Server server;

    /** Returns once all ports answer. */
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
            LOG.warn("joining the cluster anew, since {}", evicted.join());
            rejoin(stop);
        }
    }

    /** The old ports answer 503 until the new engine is open. */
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
                    LOG.warn("cannot join yet: {}", e.getMessage());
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
