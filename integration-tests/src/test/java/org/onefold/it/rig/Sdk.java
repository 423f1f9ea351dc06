package org.onefold.it.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.net.URI;
import java.util.Base64;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.checksums.DefaultChecksumAlgorithm;
import software.amazon.awssdk.checksums.SdkChecksum;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3AsyncClient;
import software.amazon.awssdk.services.s3.S3AsyncClientBuilder;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.s3.model.S3Exception;
import software.amazon.awssdk.services.s3.presigner.S3Presigner;

/** Clients of the AWS SDK with default settings, apart from keys, region and endpoint. The caller closes them. */
public final class Sdk {
    private static final StaticCredentialsProvider KEY =
            StaticCredentialsProvider.create(AwsBasicCredentials.create(Jar.ACCESS_KEY, Jar.SECRET_KEY));

    private Sdk() {}

    public static S3ClientBuilder sync(URI endpoint) {
        return S3Client.builder()
                .endpointOverride(endpoint)
                .region(Region.US_EAST_1)
                .credentialsProvider(KEY);
    }

    public static S3AsyncClientBuilder async(URI endpoint) {
        return S3AsyncClient.builder()
                .endpointOverride(endpoint)
                .region(Region.US_EAST_1)
                .credentialsProvider(KEY);
    }

    public static S3Presigner presigner(URI endpoint) {
        return S3Presigner.builder()
                .endpointOverride(endpoint)
                .region(Region.US_EAST_1)
                .credentialsProvider(KEY)
                .build();
    }

    /** The SDK's own value of a checksum, in base64. */
    public static String checksum(String algorithm, byte[] bytes) {
        if (algorithm.equals("MD5")) {
            return Base64.getEncoder().encodeToString(Hashes.of("MD5", bytes));
        }
        SdkChecksum checksum = SdkChecksum.forAlgorithm(DefaultChecksumAlgorithm.fromValue(algorithm));
        checksum.update(bytes, 0, bytes.length);
        return Base64.getEncoder().encodeToString(checksum.getChecksumBytes());
    }

    /** Runs a call that must fail, and returns its S3 error code. */
    public static String errorOf(Runnable call) {
        S3Exception refusal = catchThrowableOfType(S3Exception.class, call::run);
        assertThat(refusal).as("the refusal").isNotNull();
        return refusal.awsErrorDetails().errorCode();
    }
}
