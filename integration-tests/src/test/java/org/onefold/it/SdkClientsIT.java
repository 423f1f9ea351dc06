package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Sdk;
import org.onefold.it.rig.SelfSigned;
import org.onefold.it.rig.ServerProcess;
import software.amazon.awssdk.core.async.AsyncRequestBody;
import software.amazon.awssdk.core.async.AsyncResponseTransformer;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.apache5.Apache5HttpClient;
import software.amazon.awssdk.http.nio.netty.NettyNioAsyncHttpClient;
import software.amazon.awssdk.services.s3.S3AsyncClient;
import software.amazon.awssdk.services.s3.S3AsyncClientBuilder;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.transfer.s3.S3TransferManager;

/** The SDK frames and signs bodies differently for each client, and differently again over TLS. */
class SdkClientsIT {
    private static final String BUCKET = "sdk";
    private static final byte[] SMALL = Generated.bytes(9, 300_000);

    @TempDir
    Path directory;

    @Test
    void allClientsWorkOverHttp() throws IOException {
        try (ServerProcess server = ServerProcess.start(directory.resolve("data"))) {
            exercise(Sdk.sync(server.endpoint()), () -> Sdk.async(server.endpoint()));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"RSA_PKCS1", "EC_PKCS8", "EC_SEC1"})
    void theKeyMayComeInOtherForms(SelfSigned.KeyForm form) {
        SelfSigned identity = SelfSigned.make(form);
        try (ServerProcess server = ServerProcess.start(directory, identity.flags());
                S3Client client = Sdk.sync(server.endpoint())
                        .httpClientBuilder(Apache5HttpClient.builder().tlsTrustManagersProvider(identity::trust))
                        .build()) {
            assertThat(server.endpoint()).hasScheme("https");
            assertThat(client.listBuckets().buckets()).isEmpty();
        }
    }

    @Test
    void aPolicyCanDemandAVersionOfTls() {
        SelfSigned identity = SelfSigned.make(SelfSigned.KeyForm.EC_PKCS8);
        String policy = """
                {"Statement": {"Effect": "Deny", "Principal": "*", "Action": "s3:ListBucket", "Resource": "*",
                 "Condition": {"NumericLessThan": {"s3:TlsVersion": %s}}}}""";
        try (ServerProcess server = ServerProcess.start(directory, identity.flags());
                S3Client client = Sdk.sync(server.endpoint())
                        .httpClientBuilder(Apache5HttpClient.builder().tlsTrustManagersProvider(identity::trust))
                        .build()) {
            client.createBucket(create -> create.bucket(BUCKET));

            client.putBucketPolicy(put -> put.bucket(BUCKET).policy(policy.formatted("1.2")));
            assertThat(client.listObjectsV2(list -> list.bucket(BUCKET)).keyCount())
                    .isZero();

            client.putBucketPolicy(put -> put.bucket(BUCKET).policy(policy.formatted("1.4")));
            assertThat(Sdk.errorOf(() -> client.listObjectsV2(list -> list.bucket(BUCKET))))
                    .contains("AccessDenied");
        }
    }

    @Test
    void allClientsWorkOverTls() throws IOException {
        SelfSigned identity = SelfSigned.make(SelfSigned.KeyForm.RSA_PKCS8);
        try (ServerProcess server = ServerProcess.start(directory.resolve("data"), identity.flags())) {
            assertThat(server.endpoint()).hasScheme("https");
            exercise(
                    Sdk.sync(server.endpoint())
                            .httpClientBuilder(Apache5HttpClient.builder().tlsTrustManagersProvider(identity::trust)),
                    () -> Sdk.async(server.endpoint())
                            .httpClientBuilder(
                                    NettyNioAsyncHttpClient.builder().tlsTrustManagersProvider(identity::trust)));
        }
    }

    private void exercise(S3ClientBuilder sync, Supplier<S3AsyncClientBuilder> async) throws IOException {
        try (S3Client client = sync.build()) {
            client.createBucket(create -> create.bucket(BUCKET));
            for (byte[] bytes : List.of(new byte[0], SMALL)) {
                client.putObject(put -> put.bucket(BUCKET).key("sync"), RequestBody.fromBytes(bytes));
                assertThat(client.getObjectAsBytes(get -> get.bucket(BUCKET).key("sync"))
                                .asByteArray())
                        .isEqualTo(bytes);
            }
            assertThat(Sdk.errorOf(() ->
                            client.getObjectAsBytes(get -> get.bucket(BUCKET).key("absent"))))
                    .isEqualTo("NoSuchKey");
        }
        try (S3AsyncClient client = async.get().build()) {
            for (byte[] bytes : List.of(new byte[0], SMALL)) {
                client.putObject(put -> put.bucket(BUCKET).key("async"), AsyncRequestBody.fromBytes(bytes))
                        .join();
                assertThat(client.getObject(get -> get.bucket(BUCKET).key("async"), AsyncResponseTransformer.toBytes())
                                .join()
                                .asByteArray())
                        .isEqualTo(bytes);
            }
        }
        try (S3AsyncClient client = async.get().multipartEnabled(true).build();
                S3TransferManager transfers =
                        S3TransferManager.builder().s3Client(client).build()) {
            transfer(transfers);
        }
    }

    private void transfer(S3TransferManager transfers) throws IOException {
        Path file = Generated.file(directory.resolve("file"), "", 20);
        Path back = directory.resolve("back");
        String etag = transfers
                .uploadFile(upload -> upload.source(file)
                        .putObjectRequest(put -> put.bucket(BUCKET).key("large")))
                .completionFuture()
                .join()
                .response()
                .eTag();
        assertThat(etag).endsWith("-3\"");
        transfers
                .copy(copy -> copy.copyObjectRequest(request -> request.sourceBucket(BUCKET)
                        .sourceKey("large")
                        .destinationBucket(BUCKET)
                        .destinationKey("copy")))
                .completionFuture()
                .join();
        transfers
                .downloadFile(download -> download.destination(back)
                        .getObjectRequest(get -> get.bucket(BUCKET).key("copy")))
                .completionFuture()
                .join();
        assertThat(Files.mismatch(file, back)).isEqualTo(-1);
    }
}
