package org.onefold.server.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.net.InetAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Supplier;
import org.onefold.s3.checksum.Hmac;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Limits the rate of failed authentication attempts for each client address, like a token bucket. An address may make a
 * burst of wrong guesses, and regains them slowly. While it has none left, no key from it is checked, not even a
 * correct one. Other addresses are not affected. Thread-safe.
 */
public final class LoginRateLimiter {
    static final int MAX_BURST_GUESSES = 10;
    static final Duration GUESS_REFILL_TIME = Duration.ofSeconds(10);

    private static final Logger LOG = LoggerFactory.getLogger(LoginRateLimiter.class);
    private static final int MAX_ADDRESSES = 10_000;

    /**
     * Covers a whole IPv4 address, or the /64 prefix of an IPv6 address, because one machine may control that whole
     * prefix.
     */
    private static final int ADDRESS_BYTES = 8;

    private final InstantSource clock;
    private final byte[] salt = new byte[16];
    private final Cache<String, AddressState> addresses = Caffeine.newBuilder()
            .maximumSize(MAX_ADDRESSES)
            .executor(Runnable::run)
            .build();

    public LoginRateLimiter(InstantSource clock) {
        this.clock = clock;
        new SecureRandom().nextBytes(salt);
    }

    /**
     * Runs {@code check}, and counts an empty result as a wrong guess. The same {@code guess} twice in a row counts
     * once, so that a program with an outdated secret does not lock out other clients at its address.
     *
     * @throws RateLimitedException if the address has no guesses left
     */
    public <T> Optional<T> attempt(InetAddress from, String guess, Supplier<Optional<T>> check) {
        byte[] address = from.getAddress();
        AddressState state = addresses.get(
                HexFormat.of().formatHex(address, 0, Math.min(address.length, ADDRESS_BYTES)),
                first -> new AddressState());
        // The lock is held during the check. Otherwise many concurrent guesses would pass before the first was counted.
        synchronized (state) {
            Instant now = clock.instant();
            Duration wait = state.waitAt(now);
            if (!wait.isZero()) {
                throw new RateLimitedException(wait.plusNanos(999_999_999).toSeconds());
            }
            Optional<T> result = check.get();
            if (result.isEmpty()) {
                state.charge(Hmac.sha256(salt, guess.getBytes(UTF_8)), now);
                if (!state.waitAt(now).isZero()) {
                    LOG.warn(
                            "{} has tried too many wrong keys on the admin port, and must wait", from.getHostAddress());
                }
            }
            return result;
        }
    }

    private static final class AddressState {
        /** When the address will have regained all its guesses. */
        private Instant refilledAt = Instant.EPOCH;

        private byte[] lastGuess = {};

        Duration waitAt(Instant now) {
            Duration wait =
                    Duration.between(now, refilledAt).minus(GUESS_REFILL_TIME.multipliedBy(MAX_BURST_GUESSES - 1));
            return wait.isNegative() ? Duration.ZERO : wait;
        }

        void charge(byte[] guess, Instant now) {
            if (!Arrays.equals(guess, lastGuess)) {
                lastGuess = guess;
                refilledAt = (refilledAt.isAfter(now) ? refilledAt : now).plus(GUESS_REFILL_TIME);
            }
        }
    }

    /** The client's address has made too many wrong guesses, and must wait. */
    public static final class RateLimitedException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final long seconds;

        private RateLimitedException(long seconds) {
            super("too many wrong keys came from this address; try again in " + seconds + " s", null, false, false);
            this.seconds = seconds;
        }

        public long seconds() {
            return seconds;
        }
    }
}
