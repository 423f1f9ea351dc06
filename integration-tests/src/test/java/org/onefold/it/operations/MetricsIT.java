package org.onefold.it.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.AdminClient;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.MetricNames;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.Sdk;
import org.onefold.it.rig.SelfSigned;
import org.onefold.it.rig.ServerProcess;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.apache5.Apache5HttpClient;
import software.amazon.awssdk.services.s3.S3Client;

class MetricsIT {
    private static final String TOKEN = "a-token-for-scraping";
    private static final Path EXAMPLES = Path.of(System.getProperty("onefold.root"), "docs", "examples");

    private static ServerProcess server;
    private static AdminClient admin;
    private static S3Client s3;

    /** Starts a server with TLS and counted statistics, so that every metric is present. */
    @BeforeAll
    static void start() throws Exception {
        SelfSigned tls = SelfSigned.make(SelfSigned.KeyForm.EC_PKCS8);
        server = new ServerProcess(Jar.command(Jar.serve(Scratch.directory()))
                .with(tls.flags())
                .environment("ONEFOLD_METRICS_TOKEN", TOKEN));
        admin = new AdminClient(
                URI.create("http://127.0.0.1:" + server.adminEndpoint().getPort()));
        s3 = Sdk.sync(server.endpoint())
                .httpClientBuilder(Apache5HttpClient.builder().tlsTrustManagersProvider(tls::trust))
                .build();
        s3.createBucket(bucket -> bucket.bucket("first"));
        admin.json("/api/v1/stats");
    }

    @AfterAll
    static void stop() {
        s3.close();
        server.close();
    }

    @Test
    void promtoolAcceptsAScrape() throws IOException {
        Path scrape = Files.writeString(
                Scratch.directory().resolve("scrape"), admin.get("/metrics").body());
        assertThat(scrape).content().contains("onefold_bucket_stored_bytes{", "onefold_s3_requests_seconds_bucket{");
        promtool("check", "metrics")
                .under("sh", "-c", "exec \"$@\" < \"$0\"", scrape)
                .output();
    }

    @Test
    void promtoolAcceptsTheAlertRulesAndTheyFireWhenTheyShould() {
        promtool("check", "rules", "--lint-fatal", EXAMPLES.resolve("alerts.yml"))
                .output();
        promtool("test", "rules", EXAMPLES.resolve("alerts-test.yml")).output();
    }

    @Test
    void theRulesAndTheManualNameOnlyMetricsThatExist() throws IOException {
        assertThat(MetricNames.documented())
                .filteredOn(name -> !MetricNames.needsACluster(name))
                .isNotEmpty()
                .isSubsetOf(MetricNames.in(admin.get("/metrics").body()));
    }

    @Test
    void aBucketShowsItsLastCountUntilItIsDeleted() {
        String bytes = "onefold_bucket_logical_bytes{bucket=\"counted\"}";
        s3.createBucket(bucket -> bucket.bucket("counted"));
        put("counted", "five!");
        JsonNode stats = admin.json("/api/v1/stats");
        assertThat(admin.metric(bytes)).isEqualTo(5);
        assertThat(admin.metric("onefold_store_stored_bytes"))
                .isEqualTo(stats.get("storedBytes").asLong());
        assertThat(admin.metric("onefold_figures_timestamp_seconds"))
                .isCloseTo(Instant.parse(stats.get("asOf").asText()).getEpochSecond(), within(5L));

        // The history's own count may come between an upload and a scrape, but not each time.
        assertThat(Stream.of("no scrape", "counts this", "or even this")).anyMatch(text -> {
            put("counted", text);
            return admin.metric(bytes) != text.length();
        });

        s3.deleteObject(object -> object.bucket("counted").key("k"));
        s3.deleteBucket(bucket -> bucket.bucket("counted"));
        assertThat(admin.get("/metrics").body()).doesNotContain("counted\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"packs", "journal", "catalog"})
    void anUploadIsTimedInEachPlaceThatItSyncs(String part) {
        String count = "onefold_sync_seconds_count{part=\"" + part + "\"}";
        long before = admin.metric(count);
        put("first", part.repeat(1000));
        assertThat(admin.metric(count)).isGreaterThan(before);
        assertThat(admin.metric("onefold_sync_seconds_bucket{part=\"" + part + "\",le=\"+Inf\"}"))
                .isGreaterThan(before);
        assertThat(admin.get("/metrics").body())
                .containsPattern("onefold_sync_seconds_sum\\{part=\"" + part + "\"} [0.]*[1-9]");
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /metrics, " + TOKEN + ", 200",
        "GET, /metrics, " + TOKEN + "x, 401",
        "GET, /api/v1/stats, " + TOKEN + ", 401",
        "GET, /api/v1/keys, " + TOKEN + ", 401",
        "POST, /api/v1/jobs/scrub, " + TOKEN + ", 401"
    })
    void theTokenReadsTheMetricsAndNothingElse(String method, String path, String token, int status) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(admin.endpoint().resolve(path))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .header("Authorization", "Bearer " + token)
                .build();
        assertThat(HttpClient.newHttpClient()
                        .send(request, HttpResponse.BodyHandlers.discarding())
                        .statusCode())
                .isEqualTo(status);
    }

    private static void put(String bucket, String text) {
        s3.putObject(object -> object.bucket(bucket).key("k"), RequestBody.fromString(text));
    }

    private static Program promtool(Object... arguments) {
        return new Program(Program.find("promtool", "--version")).with(arguments);
    }
}
