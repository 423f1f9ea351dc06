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

        assertThat(lagAfter(0)).isBetween(Duration.ofSeconds(99), Duration.ofSeconds(100));
    }

    @Test
    void aSlowButSteadyClientNeverLags() {
        IntStream.range(0, 100).forEach(second -> receive(2000, 1));

        assertThat(lagAfter(0)).isZero();
    }

    @Test
    void aFastStartDoesNotOffsetALaterStall() {
        receive(1 << 30, 1);

        assertThat(lagAfter(10)).hasSeconds(10);
    }

    @Test
    void theServersOwnTimeDoesNotCount() {
        receive(0, 3);
        nanos.addAndGet(TimeUnit.HOURS.toNanos(1));

        assertThat(pace.lag()).isZero();
        assertThat(lagAfter(0)).hasSeconds(3);
    }

    @Test
    void aThreadWaitsInProportionToWhatWasSent() {
        assertThat(pace.threadCreditNanos()).isZero();

        receive(4 << 10, 1);
        assertThat(Duration.ofNanos(pace.threadCreditNanos()))
                .isBetween(Duration.ofNanos(900_000), Duration.ofMillis(1));

        receive(1 << 30, 1);
        assertThat(Duration.ofNanos(pace.threadCreditNanos())).hasMillis(100);

        receive(0, 1);
        assertThat(pace.threadCreditNanos()).isZero();
    }

    private void receive(int bytes, int seconds) {
        lagAfter(seconds);
        pace.endWait();
        pace.transferred(bytes);
    }

    private Duration lagAfter(int seconds) {
        pace.beginWait();
        nanos.addAndGet(TimeUnit.SECONDS.toNanos(seconds));
        return pace.lag();
    }
}
