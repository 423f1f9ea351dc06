package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.AdminClient;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Program;

class AdminIT extends SharedServer {
    private final AdminClient admin = SERVER.admin();

    @ParameterizedTest
    @ValueSource(strings = {"/metrics", "/api/v1/stats", "/api/v1/buckets"})
    void allButHealthNeedsTheKey(String path) {
        assertThat(admin.get("/health", "").statusCode()).isEqualTo(200);
        assertThat(admin.get(path).statusCode()).isEqualTo(200);
        for (String key : List.of("", Jar.ACCESS_KEY + ":wrong secret")) {
            HttpResponse<String> refusal = admin.get(path, key);
            assertThat(refusal.statusCode()).isEqualTo(401);
            assertThat(AdminClient.parse(refusal.body()).path("message").asText())
                    .contains("key");
        }
    }

    @Test
    void theFiguresCoverEveryWriteAndDelete() {
        assertThat(figure("dedupRatio")).isEqualTo(1);
        long storeBefore = admin.json("/api/v1/stats").get("logicalBytes").asLong();
        byte[] bytes = Generated.bytes(14, 1 << 20);
        List.of("a", "b", "c").forEach(key -> put(key, bytes));
        request("DELETE", "c").send().expect(204);

        assertThat(Stream.of("objects", "logicalBytes", "uniqueBytes", "dedupRatio")
                        .map(this::figure))
                .containsExactly(2.0, 2.0 * bytes.length, 1.0 * bytes.length, 2.0);
        assertThat(figure("exclusiveBytes")).isEqualTo(figure("storedBytes")).isGreaterThanOrEqualTo(bytes.length);
        assertThat(admin.json("/api/v1/stats").get("logicalBytes").asLong() - storeBefore)
                .isEqualTo(2L * bytes.length);
        assertThat(admin.json("/api/v1/buckets").findValuesAsText("name")).contains(bucket);

        SERVER.request("PUT", "/" + newBucket() + "/k").body(bytes).send().expect(200);
        assertThat(figure("exclusiveBytes")).isZero();
    }

    @Test
    void theStatsCommandShowsTheFigures() {
        List.of("a", "b").forEach(key -> put(key, Generated.bytes(15, 1 << 20)));
        assertThat(stats().output()).containsPattern(bucket + " +2 .*2\\.00x").contains("(whole store)");
        assertThat(AdminClient.parse(stats().with(bucket, "--json").output())
                        .get("logicalBytes")
                        .asLong())
                .isEqualTo(2 << 20);

        Program.Outcome missing = stats().with("no-such-bucket").run();
        assertThat(missing.exitCode()).isEqualTo(1);
        assertThat(missing.errors()).hasLineCount(1).contains("no-such-bucket");
    }

    private static Program stats() {
        return Jar.command("stats").environment("ONEFOLD_ADMIN_ENDPOINT", SERVER.adminEndpoint());
    }

    private double figure(String name) {
        return admin.json("/api/v1/buckets/" + bucket).get(name).asDouble();
    }
}
