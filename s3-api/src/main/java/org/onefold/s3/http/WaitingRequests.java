package org.onefold.s3.http;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The requests that wait for their clients without a thread. It breaks off those whose clients have stalled, and limits
 * the memory that all of them hold. Thread-safe.
 */
public final class WaitingRequests {
    private static final Logger LOG = LoggerFactory.getLogger(WaitingRequests.class);

    /** Beyond the connection's own time-out, which answers plain silence with a proper error. */
    private static final Duration MAX_LAG = Duration.ofSeconds(90);

    /** What requests without a signature may leave in the spill file together, since anybody can send those. */
    private static final long MAX_ANONYMOUS_BODY_BYTES = 256 << 20;

    /** Covers the fields of a form, which has no signature until they are read. */
    private static final long UNCOUNTED_BODY_BYTES = 256 << 10;

    private final long maxBytes;
    private final Executor executor;

    /** In the order in which they began their present wait. */
    private final Map<Exchange, Usage> waiting = new LinkedHashMap<>();

    private long totalBytes;
    private long anonymousBodyBytes;
    private int evictedCount;

    /** {@code maxBytes} limits the memory of all waiting requests together. */
    public WaitingRequests(long maxBytes, Executor executor) {
        this.executor = executor;
        this.maxBytes = maxBytes;
    }

    /**
     * Has a thread of the server run {@code resume} once the client has moved or is gone. Past the limit, the requests
     * that have waited longest are broken off: refusing this one would let slow clients keep all others out.
     */
    public void add(Exchange exchange, boolean anonymous, Runnable resume) {
        List<Exchange> evicted = new ArrayList<>();
        long unread = exchange.unreadBytes();
        var usage = new Usage(exchange.memoryWhileWaiting(), anonymous && unread > UNCOUNTED_BODY_BYTES ? unread : 0);
        synchronized (this) {
            while (totalBytes + usage.bytes > maxBytes && !waiting.isEmpty()) {
                Exchange oldest = waiting.keySet().iterator().next();
                remove(oldest);
                evicted.add(oldest);
            }
            if (anonymousBodyBytes + usage.anonymousBodyBytes > MAX_ANONYMOUS_BODY_BYTES) {
                evicted.add(exchange);
            } else {
                waiting.put(exchange, usage);
                totalBytes += usage.bytes;
                anonymousBodyBytes += usage.anonymousBodyBytes;
            }
            evictedCount += evicted.size();
        }
        evicted.forEach(Exchange::abortConnection);
        exchange.onClientReady(() -> {
            remove(exchange);
            executor.execute(resume);
        });
    }

    private synchronized void remove(Exchange exchange) {
        Usage usage = waiting.remove(exchange);
        if (usage != null) {
            totalBytes -= usage.bytes;
            anonymousBodyBytes -= usage.anonymousBodyBytes;
        }
    }

    /** Call it about every second. */
    public void closeStalled() {
        List<Exchange> stalled;
        int evicted;
        synchronized (this) {
            stalled = waiting.keySet().stream()
                    .filter(exchange -> exchange.lag().compareTo(MAX_LAG) > 0)
                    .toList();
            evicted = evictedCount;
            evictedCount = 0;
        }
        stalled.forEach(Exchange::abortConnection);
        if (!stalled.isEmpty()) {
            LOG.warn("broke off {} requests whose clients had stalled", stalled.size());
        }
        if (evicted > 0) {
            LOG.warn("broke off {} requests because too many were waiting for slow clients", evicted);
        }
    }

    private record Usage(long bytes, long anonymousBodyBytes) {}
}
