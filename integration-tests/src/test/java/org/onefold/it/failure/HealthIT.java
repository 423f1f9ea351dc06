package org.onefold.it.failure;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.it.rig.AdminClient;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.Threads;

/** What an operator is told about a damaged store, and that following the advice works. */
class HealthIT {
    private static final byte[] CONTENT = Generated.bytes(1, 300_000);

    @TempDir
    Path directory;

    @Test
    void missingPacksShowInTheLogTheHealthCheckAndTheMetrics() throws IOException {
        StoreCommands store = StoreCommands.in(directory);
        put(store, "key");
        Path pack = Scratch.files(directory.resolve("packs")).get(0);
        Files.delete(pack);

        try (ServerProcess server = store.serve()) {
            JsonNode health = health(server, 200);
            assertThat(health.get("status").asText()).isEqualTo("degraded");
            assertThat(health.at("/problems/0/code").asText()).isEqualTo("packs_missing");
            assertThat(server.process().errors()).contains(pack.toString());
            assertThat(server.admin().metric("onefold_packs_missing")).isOne();
            assertThat(server.admin()
                            .json("/api/v1/status")
                            .at("/problems/0/message")
                            .asText())
                    .contains(pack.toString());

            TestBucket.on(server).request("PUT", "again").body(CONTENT).send().expect(200);
            new JobClient(server).scrub();
            TestBucket.on(server).expectOnly(Map.of("key", CONTENT, "again", CONTENT));
            assertThat(health(server, 200).get("status").asText()).isEqualTo("ok");
        }
    }

    @Test
    void aSecondCopyThatGoesFailsTheHealthCheckAndIsRecreatedOnlyOnRequest() throws IOException {
        Path copy = directory.resolve("copy");
        StoreCommands store = StoreCommands.in(directory.resolve("data")).copiedTo(copy);
        put(store, "key");
        try (ServerProcess server = store.serve()) {
            assertThat(server.process().errors()).contains("both copies are on the same device");
            assertThat(health(server, 200).get("status").asText()).isEqualTo("ok");

            StoreCommands.lose(copy);
            Files.createDirectory(copy);

            assertThat(health(server, 503).get("message").asText()).contains("the second copy is missing");
            Threads.until("the log names it", () -> server.process().errors().contains("mount its disk"));
        }

        Program.Outcome refusal = store.serveCommand().run();
        assertThat(refusal.exitCode()).isOne();
        assertThat(refusal.errors()).hasLineCount(1).contains(copy.toString(), "--recreate-copy");
        assertThat(copy).isEmptyDirectory();

        store.serve("--recreate-copy").close();
        StoreCommands.lose(store.data());
        store.repair().output();
        try (ServerProcess server = store.serve()) {
            TestBucket.on(server).expectOnly(Map.of("key", CONTENT));
        }
    }

    @Test
    void aDamagedCatalogFailsTheHealthCheckAndEachMessageNamesRepair() throws IOException {
        StoreCommands store = StoreCommands.in(directory);
        put(store, "key");
        Path catalog = directory.resolve("lmdb/catalog.mdb");
        Files.writeString(catalog, Files.readString(catalog, ISO_8859_1).replace("segments", "segmentz"), ISO_8859_1);

        try (ServerProcess server = store.serve()) {
            assertThat(health(server, 503).get("message").asText()).contains("onefold repair");
            assertThat(server.process().errors()).contains("onefold repair");
            assertThat(server.admin().metric("onefold_problem{code=\"catalog_damaged\",severity=\"error\"}"))
                    .isOne();
            for (String job : List.of("reclaim", "scrub")) {
                assertThat(new JobClient(server)
                                .send("POST", job + "?wait=true", 500)
                                .get("message")
                                .asText())
                        .contains("onefold repair");
            }
            TestBucket.on(server).expectOnly(Map.of("key", CONTENT));
        }
        assertThat(store.check().run().errors()).contains("onefold repair");

        store.repair().output();
        put(store, "later");
    }

    @Test
    void afterAnAcceptedLossReclaimWaitsForTheOperator() throws IOException {
        StoreCommands store = StoreCommands.in(directory);
        try (ServerProcess server = store.serve()) {
            TestBucket.on(server).create();
        }
        put(store, "lost");
        StoreCommands.lose(directory.resolve("lmdb"));
        Files.delete(Scratch.files(directory.resolve("journal")).stream()
                .filter(file -> file.toString().endsWith(".log"))
                .max(Comparator.naturalOrder())
                .orElseThrow());

        assertThat(store.repair().run().errors()).contains("--accept-loss");
        assertThat(store.repair().with("--accept-loss").output()).contains("onefold job reclaim --release-hold");

        try (ServerProcess server = store.serve()) {
            var jobs = new JobClient(server);
            assertThat(health(server, 200).at("/problems/0/code").asText()).isEqualTo("reclaim_on_hold");
            assertThat(jobs.command("reclaim").output()).contains("hold: a repair accepted a loss");
            assertThat(store.packs().bytes()).isGreaterThan(CONTENT.length);

            jobs.command("reclaim", "--release-hold").output();

            assertThat(store.packs().bytes()).isZero();
            assertThat(health(server, 200).get("status").asText()).isEqualTo("ok");
        }
    }

    private static void put(StoreCommands store, String key) {
        try (ServerProcess server = store.serve()) {
            server.request("PUT", "/bucket").send();
            TestBucket.on(server).request("PUT", key).body(CONTENT).send().expect(200);
        }
    }

    /** Fetches the health report. It needs no key, so it must not reveal a path. */
    private JsonNode health(ServerProcess server, int status) {
        HttpResponse<String> response = server.admin().get("/health", "");
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        assertThat(response.body()).doesNotContain(directory.toString());
        return AdminClient.parse(response.body());
    }
}
