package org.onefold.it.backup;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.List;
import org.onefold.it.rig.AdminClient;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.Sdk;
import org.onefold.it.rig.SelfSigned;
import org.onefold.it.rig.ServerProcess;
import software.amazon.awssdk.http.apache5.Apache5HttpClient;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.S3Object;

/** A new server with one empty bucket, so that no other test's data affects the bucket's statistics. */
final class BackupTarget implements AutoCloseable {
    static final String BUCKET = "backups";
    static final String REGION = "us-east-1";

    private final ServerProcess server;
    private final S3Client s3;

    private BackupTarget(Apache5HttpClient.Builder http, Object... flags) {
        server = ServerProcess.start(Scratch.directory(), flags);
        s3 = Sdk.sync(server.endpoint())
                .forcePathStyle(true)
                .httpClientBuilder(http)
                .build();
        s3.createBucket(create -> create.bucket(BUCKET));
    }

    static BackupTarget plain() {
        return new BackupTarget(Apache5HttpClient.builder());
    }

    static BackupTarget overTls(SelfSigned identity) {
        return new BackupTarget(
                Apache5HttpClient.builder().tlsTrustManagersProvider(identity::trust), identity.flags());
    }

    /** Passes the root key to a tool in AWS's environment variables, and hides the user's own configuration from it. */
    static Program withKey(Program tool) {
        return tool.environment("AWS_ACCESS_KEY_ID", Jar.ACCESS_KEY)
                .environment("AWS_SECRET_ACCESS_KEY", Jar.SECRET_KEY)
                .environment("AWS_DEFAULT_REGION", REGION)
                .environment("AWS_EC2_METADATA_DISABLED", true)
                .environment("HOME", Scratch.directory())
                .environment("LC_ALL", "C.UTF-8");
    }

    URI endpoint() {
        return server.endpoint();
    }

    List<String> keys(String prefix) {
        return s3.listObjectsV2Paginator(list -> list.bucket(BUCKET).prefix(prefix)).contents().stream()
                .map(S3Object::key)
                .toList();
    }

    /** The bucket's {@code dedupRatio}. Prints the figures that the documentation quotes. */
    double measure(String tool) {
        JsonNode figures = figures();
        System.out.printf(
                "%s: uploaded %.1f MiB, stored %.1f MiB, dedup %.2fx, total %.2fx%n",
                tool,
                figures.get("logicalBytes").asDouble() / (1 << 20),
                figures.get("storedBytes").asDouble() / (1 << 20),
                figures.get("dedupRatio").asDouble(),
                figures.get("totalRatio").asDouble());
        return figures.get("dedupRatio").asDouble();
    }

    /** Asserts that the step deletes data, and then reclaims, so that a restore can read only what was kept. */
    void prune(Runnable step) {
        long before = figures().get("logicalBytes").asLong();
        step.run();
        assertThat(figures().get("logicalBytes").asLong()).isLessThan(before);
        HttpResponse<String> reclaim = admin().send("POST", "/api/v1/jobs/reclaim?wait=true");
        assertThat(reclaim.statusCode()).as(reclaim.body()).isEqualTo(200);
        assertThat(AdminClient.parse(reclaim.body()).at("/report/deadSegments").asLong())
                .isPositive();
    }

    private JsonNode figures() {
        return admin().json("/api/v1/buckets/" + BUCKET);
    }

    /** The admin port accepts plain HTTP from this machine, even when the server uses TLS. */
    private AdminClient admin() {
        return new AdminClient(URI.create("http://" + server.adminEndpoint().getAuthority()));
    }

    @Override
    public void close() {
        s3.close();
        server.close();
    }
}
