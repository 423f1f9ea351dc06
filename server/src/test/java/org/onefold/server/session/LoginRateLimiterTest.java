package org.onefold.server.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LoginRateLimiterTest {
    private Instant now = Instant.parse("2026-01-01T00:00:00Z");
    private final LoginRateLimiter rateLimiter = new LoginRateLimiter(() -> now);

    @Test
    void afterTheBurstEvenTheRightKeyIsRejectedUntilAGuessIsRefilled() {
        useUpGuesses("192.0.2.1");
        assertThatThrownBy(() -> attempt("192.0.2.1", "right"))
                .isInstanceOfSatisfying(
                        LoginRateLimiter.RateLimitedException.class,
                        engaged -> assertThat(engaged.seconds()).isEqualTo(10));
        now = now.plus(LoginRateLimiter.GUESS_REFILL_TIME);
        assertThat(attempt("192.0.2.1", "right")).isTrue();
        // A successful attempt does not refill any guesses.
        assertThat(attempt("192.0.2.1", "one more")).isFalse();
        assertThatThrownBy(() -> attempt("192.0.2.1", "and another"))
                .isInstanceOf(LoginRateLimiter.RateLimitedException.class);
    }

    @Test
    void waitingRefillsNoMoreThanTheBurst() {
        attempt("192.0.2.1", "first");
        now = now.plus(Duration.ofDays(30));
        useUpGuesses("192.0.2.1");
        assertThatThrownBy(() -> attempt("192.0.2.1", "more"))
                .isInstanceOf(LoginRateLimiter.RateLimitedException.class);
    }

    @Test
    void anOutdatedSecretThatIsSentAgainAndAgainCountsOnce() {
        IntStream.range(0, 100).forEach(again -> attempt("192.0.2.1", "outdated"));
        assertThat(attempt("192.0.2.1", "right")).isTrue();
    }

    @Test
    void theLimitAppliesPerAddressOrIpv6Network() {
        useUpGuesses("192.0.2.1");
        useUpGuesses("2001:db8::1");
        assertThat(attempt("192.0.2.2", "right")).isTrue();
        assertThat(attempt("2001:db8:0:1::1", "right")).isTrue();
        assertThatThrownBy(() -> attempt("2001:db8::2", "right"))
                .isInstanceOf(LoginRateLimiter.RateLimitedException.class);
    }

    @Test
    void concurrentGuessesAreAllCounted() {
        var checked = new AtomicInteger();
        CompletableFuture.allOf(IntStream.range(0, 40)
                        .mapToObj(guess -> CompletableFuture.runAsync(
                                () -> rateLimiter.attempt(InetAddress.getLoopbackAddress(), "guess " + guess, () -> {
                                    checked.incrementAndGet();
                                    LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
                                    return Optional.empty();
                                }),
                                task -> new Thread(task).start()))
                        .toArray(CompletableFuture<?>[]::new))
                .exceptionally(engaged -> null)
                .join();
        assertThat(checked).hasValue(LoginRateLimiter.MAX_BURST_GUESSES);
    }

    private void useUpGuesses(String address) {
        IntStream.range(0, LoginRateLimiter.MAX_BURST_GUESSES)
                .forEach(guess -> assertThat(attempt(address, "guess " + guess)).isFalse());
    }

    private boolean attempt(String address, String guess) {
        try {
            return rateLimiter
                    .attempt(
                            InetAddress.getByName(address),
                            guess,
                            () -> Optional.of(guess).filter("right"::equals))
                    .isPresent();
        } catch (UnknownHostException e) {
            throw new AssertionError(e);
        }
    }
}
