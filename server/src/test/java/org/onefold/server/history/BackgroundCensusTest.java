package org.onefold.server.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.onefold.engine.Census;
import org.onefold.engine.Figures;
import org.onefold.engine.fault.StoreException;

class BackgroundCensusTest {
    private static final Duration LONG = Duration.ofMinutes(1);

    private final AtomicLong counts = new AtomicLong();
    private final Semaphore mayFinish = new Semaphore(0);
    private volatile Duration cost = Duration.ZERO;
    private volatile Instant now = Instant.EPOCH;
    private final BackgroundCensus backgroundCensus = new BackgroundCensus(this::count, () -> now);

    @Test
    void aRunningCensusIsNeitherDuplicatedNorReturnedAsFresh() {
        assertThat(backgroundCensus.within(Duration.ZERO)).isEmpty();
        assertThat(backgroundCensus.within(Duration.ofMillis(10))).isEmpty();
        mayFinish.release(2);
        assertThat(backgroundCensus.within(LONG)).map(Census::diskBytes).contains(2L);
    }

    @Test
    void aSlowCensusIsFollowedByACooldown() {
        mayFinish.release(2);
        cost = Duration.ofSeconds(1);
        assertThat(backgroundCensus.within(LONG)).isPresent();
        now = now.plusSeconds(3);
        assertThat(backgroundCensus.within(LONG)).isEmpty();
        now = now.plusSeconds(1);
        assertThat(backgroundCensus.within(LONG)).isPresent();
    }

    @Test
    void aFailureIsReportedAndTheNextRequestCountsAgain() {
        var failing = new BackgroundCensus(
                () -> {
                    throw new IllegalStateException("failure " + counts.incrementAndGet());
                },
                () -> now);
        assertThatThrownBy(() -> failing.within(LONG))
                .isInstanceOf(StoreException.class)
                .hasMessageEndingWith("failure 1");
        assertThatThrownBy(() -> failing.within(LONG)).hasMessageEndingWith("failure 2");
    }

    /** Uses {@code diskBytes} as the census's sequence number. */
    private Census count() {
        long number = counts.incrementAndGet();
        mayFinish.acquireUninterruptibly();
        now = now.plus(cost);
        return new Census(now, Figures.EMPTY, Map.of(), number, 0);
    }
}
