package org.onefold.s3.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClientPaceTest {
    private final AtomicLong nanos = new AtomicLong();
    private final ClientPace pace = new ClientPace(nanos::get);

    @Test
    void aTrickleFallsBehindThoughItIsNeverSilentForLong() {
        IntStream.range(0, 100).forEach(second -> receive(1, 1));

        assertThat(behindAfter(0)).isBetween(Duration.ofSeconds(99), Duration.ofSeconds(100));
    }

    @Test
    void aSlowButSteadyClientNeverDoes() {
        IntStream.range(0, 100).forEach(second -> receive(2000, 1));

        assertThat(behindAfter(0)).isZero();
    }

    @Test
    void aFastStartBuysNoStall() {
        receive(1 << 30, 1);

        assertThat(behindAfter(10)).hasSeconds(10);
    }

    @Test
    void theServersOwnTimeDoesNotCount() {
        receive(0, 3);
        nanos.addAndGet(TimeUnit.HOURS.toNanos(1));

        assertThat(pace.behind()).isZero();
        assertThat(behindAfter(0)).hasSeconds(3);
    }

    private void receive(int bytes, int seconds) {
        behindAfter(seconds);
        pace.endWait(bytes);
    }

    private Duration behindAfter(int seconds) {
        pace.beginWait();
        nanos.addAndGet(TimeUnit.SECONDS.toNanos(seconds));
        return pace.behind();
    }
}
