package org.onefold.s3.http;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Breaks off requests whose clients have stalled or only trickle, since each holds a thread and memory. It is patient
 * while those are plentiful. Thread-safe.
 */
public final class StallWatch {
    private static final Logger LOG = LoggerFactory.getLogger(StallWatch.class);

    /** Beyond the connection's own time-out, which answers plain silence with a proper error. */
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private static final Duration PATIENCE_WHILE_OTHERS_WAIT = Duration.ofSeconds(5);

    private final Set<Exchange> running = ConcurrentHashMap.newKeySet();

    public void add(Exchange exchange) {
        running.add(exchange);
    }

    public void remove(Exchange exchange) {
        running.remove(exchange);
    }

    /** Call it about every second. */
    public void patrol(boolean othersWait) {
        Duration patience = othersWait ? PATIENCE_WHILE_OTHERS_WAIT : PATIENCE;
        List<Exchange> stalled = running.stream()
                .filter(exchange -> exchange.behind().compareTo(patience) > 0)
                .toList();
        stalled.forEach(Exchange::hangUp);
        if (!stalled.isEmpty()) {
            LOG.warn("broke off {} requests whose clients had stalled", stalled.size());
        }
    }
}
