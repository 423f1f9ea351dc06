package org.onefold.cluster.bucket;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.UnavailableException;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.awscore.exception.AwsErrorDetails;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.profiles.ProfileFile;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.S3Exception;

/**
 * Wraps the AWS SDK's client for one bucket with retries, back-off and timeouts. A call that still fails counts as an
 * outage and throws {@link UnavailableException}. Thread-safe.
 */
final class BucketClient implements AutoCloseable {
    private static final int MAX_ATTEMPTS = 3;
    private static final Duration IDLE_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration RETRY_PAUSE = Duration.ofMillis(100);

    private static final Set<String> TRANSIENT_CODES = Set.of("RequestTimeout", "BadDigest", "IncompleteBody");

    /** How long one call keeps trying while the store throttles it. */
    private static final Duration MAX_THROTTLED_TIME = Duration.ofSeconds(15);

    /** After a call has timed out, the calls that queued behind it fail immediately for this long. */
    private static final Duration FAIL_FAST_TIME = Duration.ofSeconds(2);

    /** Cloudflare R2 rejects more frequent writes to one key. */
    private static final Duration MIN_REWRITE_INTERVAL = Duration.ofSeconds(1);

    private final BucketAddress address;
    private final Duration idleTimeout;
    private final HttpTransport transport;
    private final S3Client s3;
    private final RequestBackoff backoff = new RequestBackoff();

    /** When the last attempt to write a key ended. */
    private final Cache<String, Long> writtenAtNanos = Caffeine.newBuilder()
            .expireAfterWrite(MIN_REWRITE_INTERVAL)
            .executor(Runnable::run)
            .build();

    private volatile long failFastEndNanos = System.nanoTime();
    private volatile String lastError = "";
    private volatile boolean lastCallFailed;

    BucketClient(BucketAddress address) {
        this(address, IDLE_TIMEOUT);
    }

    /**
     * Sets every option that the SDK would otherwise look up in the environment, in profiles or at a metadata address.
     */
    BucketClient(BucketAddress address, Duration idleTimeout) {
        this.address = address;
        this.idleTimeout = idleTimeout;
        transport = new HttpTransport(address, idleTimeout);
        s3 = S3Client.builder()
                .endpointOverride(address.endpoint())
                .region(Region.of(address.region()))
                .credentialsProvider(StaticCredentialsProvider.create(
                        AwsBasicCredentials.create(address.accessKey(), address.secretKey())))
                .defaultsMode(DefaultsMode.STANDARD)
                .dualstackEnabled(false)
                .fipsEnabled(false)
                .disableS3ExpressSessionAuth(true)
                // Not every object store supports the newer checksums, but all support Content-MD5.
                .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
                .serviceConfiguration(service -> service.pathStyleAccessEnabled(true)
                        .chunkedEncodingEnabled(false)
                        .expectContinueEnabled(false))
                .httpClient(transport)
                // The SDK's own timeout is not used: it limits a call's total duration, and works by interrupting the
                // caller.
                .overrideConfiguration(settings -> settings.defaultProfileFile(
                                ProfileFile.aggregator().build())
                        .retryStrategy(AwsRetryStrategy.doNotRetry()))
                .build();
    }

    /** Sends a request, with retries. A pending interrupt is cleared for the call and restored afterwards. */
    <T extends @Nullable Object> T call(Function<S3Client, T> request) {
        if (System.nanoTime() - failFastEndNanos < 0) {
            throw unavailable(null);
        }
        long start = System.nanoTime();
        boolean interrupted = Thread.interrupted();
        try {
            T result = callWithRetries(request);
            lastCallFailed = false;
            return result;
        } catch (UnavailableException e) {
            lastCallFailed = true;
            if (System.nanoTime() - start > idleTimeout.toNanos()) {
                failFastEndNanos = System.nanoTime() + FAIL_FAST_TIME.toNanos();
            }
            throw e;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Like {@link #call}, for a request that writes {@code key}. Only one thread at a time may write a key. */
    <T> T write(String key, Function<S3Client, T> request) {
        return call(client -> {
            Long previous = writtenAtNanos.getIfPresent(key);
            if (previous != null) {
                // During an outage, the writers that queue behind this one must not wait a second each.
                if (lastCallFailed && !transport.isReachable()) {
                    throw unavailable(null);
                }
                sleep(previous + MIN_REWRITE_INTERVAL.toNanos() - System.nanoTime());
            }
            try {
                return request.apply(client);
            } finally {
                writtenAtNanos.put(key, System.nanoTime());
            }
        });
    }

    private <T extends @Nullable Object> T callWithRetries(Function<S3Client, T> request) {
        long throttledUntil = System.nanoTime() + MAX_THROTTLED_TIME.toNanos();
        for (int failures = 0; ; ) {
            awaitBackoff(throttledUntil);
            long sentAt = System.nanoTime();
            try {
                T result = request.apply(s3);
                backoff.onSuccess();
                return result;
            } catch (UnavailableException e) {
                throw e;
            } catch (RuntimeException e) {
                // Any type is caught, because on a malformed response the SDK throws whatever its parsers throw.
                lastError = describe(e);
                if (e instanceof S3Exception error && isThrottling(error)) {
                    backoff.onThrottled(sentAt, retryAfter(error));
                } else if (++failures == MAX_ATTEMPTS || !isTransient(e)) {
                    throw unavailable(e);
                } else {
                    sleep(ThreadLocalRandom.current().nextLong(failures * RETRY_PAUSE.toNanos()));
                }
            }
        }
    }

    private void awaitBackoff(long deadlineNanos) {
        for (long pause = backoff.remainingNanos(); pause > 0; pause = backoff.remainingNanos()) {
            if (System.nanoTime() + pause - deadlineNanos > 0) {
                throw unavailable(null);
            }
            sleep(pause);
        }
    }

    private static boolean isThrottling(S3Exception error) {
        return error.statusCode() == 503 || error.statusCode() == 429 || error.isThrottlingException();
    }

    private static boolean isTransient(RuntimeException failure) {
        return !(failure instanceof S3Exception error)
                || error.statusCode() >= 500
                || error.statusCode() == 408
                || error.isClockSkewException()
                || TRANSIENT_CODES.contains(code(error));
    }

    private static String retryAfter(S3Exception error) {
        return Optional.ofNullable(error.awsErrorDetails())
                .map(AwsErrorDetails::sdkHttpResponse)
                .flatMap(response -> response.firstMatchingHeader("Retry-After"))
                .orElse("");
    }

    private static String code(S3Exception error) {
        return Optional.ofNullable(error.awsErrorDetails())
                .map(AwsErrorDetails::errorCode)
                .orElse("");
    }

    private static String describe(RuntimeException failure) {
        return failure instanceof S3Exception error
                ? ("the object store responded with " + error.statusCode() + " " + code(error)).strip()
                : requireNonNullElse(failure.getMessage(), failure.toString());
    }

    private UnavailableException unavailable(@Nullable RuntimeException cause) {
        return new UnavailableException(address.toString(), cause == null ? lastError : describe(cause), cause);
    }

    private void sleep(long nanos) {
        try {
            TimeUnit.NANOSECONDS.sleep(nanos);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException(address.toString(), "interrupted while waiting to send a request", e);
        }
    }

    @Override
    public void close() {
        s3.close();
        transport.close();
    }
}
