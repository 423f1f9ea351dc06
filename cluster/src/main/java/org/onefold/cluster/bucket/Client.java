package org.onefold.cluster.bucket;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.UnavailableException;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.profiles.ProfileFile;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** The SDK's client for one address, with retries and time-outs. Whatever still fails is an outage. Thread-safe. */
final class Client implements AutoCloseable {
    private static final int MOST_TRIES = 3;
    private static final Duration MOST_CONNECT_TIME = Duration.ofSeconds(5);
    private static final Duration MOST_SILENCE = Duration.ofSeconds(10);
    private static final Duration MOST_CALL_TIME = Duration.ofSeconds(60);

    /** After a call has timed out, those that queued behind it fail at once for this long. */
    private static final Duration REST = Duration.ofSeconds(2);

    private final BucketAddress address;
    private final S3Client s3;
    private volatile long restEndNanos = System.nanoTime();

    /** It sets all that the SDK would otherwise seek in the environment, in profiles or at a metadata address. */
    Client(BucketAddress address) {
        this.address = address;
        s3 = S3Client.builder()
                .endpointOverride(address.endpoint())
                .region(Region.of(address.region()))
                .credentialsProvider(StaticCredentialsProvider.create(
                        AwsBasicCredentials.create(address.accessKey(), address.secretKey())))
                .defaultsMode(DefaultsMode.STANDARD)
                .dualstackEnabled(false)
                .fipsEnabled(false)
                .disableS3ExpressSessionAuth(true)
                // Not every store knows the newer checksums. All know Content-MD5.
                .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
                .serviceConfiguration(service -> service.pathStyleAccessEnabled(true)
                        .chunkedEncodingEnabled(false)
                        .expectContinueEnabled(false))
                .httpClientBuilder(UrlConnectionHttpClient.builder()
                        .connectionTimeout(MOST_CONNECT_TIME)
                        .socketTimeout(MOST_SILENCE)
                        .proxyConfiguration(proxy -> proxy.useEnvironmentVariablesValues(false)))
                .overrideConfiguration(settings -> settings.defaultProfileFile(
                                ProfileFile.aggregator().build())
                        .apiCallTimeout(MOST_CALL_TIME)
                        .retryStrategy(AwsRetryStrategy.standardRetryStrategy().toBuilder()
                                .maxAttempts(MOST_TRIES)
                                .build()))
                .build();
    }

    /** An interrupt from before the call is kept for after it. */
    <T extends @Nullable Object> T call(Function<S3Client, T> request) {
        long start = System.nanoTime();
        if (start - restEndNanos < 0) {
            throw new UnavailableException(address.toString(), "it does not answer in time", null);
        }
        boolean interrupted = Thread.interrupted();
        try {
            return request.apply(s3);
        } catch (S3Exception e) {
            String code =
                    e.awsErrorDetails() == null ? null : e.awsErrorDetails().errorCode();
            throw new UnavailableException(
                    address.toString(), "it answers " + e.statusCode() + (code == null ? "" : " " + code), e);
        } catch (SdkException | UncheckedIOException e) {
            if (System.nanoTime() - start > MOST_SILENCE.toNanos()) {
                restEndNanos = System.nanoTime() + REST.toNanos();
            }
            throw new UnavailableException(address.toString(), String.valueOf(e.getMessage()), e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void close() {
        s3.close();
    }
}
