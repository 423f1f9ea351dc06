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
 * The requests that are waiting for their clients without holding a thread. Closes the connections of stalled clients,
 * and limits the total memory of all waiting requests. Thread-safe.
 */
public final class WaitingRequests {
    private static final Logger LOG = LoggerFactory.getLogger(WaitingRequests.class);

    /** Longer than the connection's idle timeout, so that a completely silent client gets a proper error response. */
    private static final Duration MAX_LAG = Duration.ofSeconds(90);

    /** The total spill file space for unsigned requests, which is limited because anyone can send them. */
    private static final long MAX_ANONYMOUS_BODY_BYTES = 256 << 20;

    /** Bodies up to this size are exempt, so that a POST form can be read up to the fields that hold its signature. */
    private static final long UNCOUNTED_BODY_BYTES = 256 << 10;

    private final long maxBytes;
    private final Executor executor;

    /** Ordered by the start of each request's current wait. */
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
     * Parks a request, and runs {@code resume} on a server thread when the client is ready or has disconnected. If the
     * memory limit is exceeded, the longest-waiting requests are closed. Rejecting the new request instead would let
     * slow clients lock out all others.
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

    /** Closes the connections of stalled clients. Call it about once a second. */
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
