package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.onefold.cluster.rig.Ceph;
import org.onefold.cluster.rig.PostgresServer;
import org.onefold.it.rig.AdminClient;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.MetricNames;
import org.onefold.it.rig.OnCluster;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.TestCluster;
import org.onefold.it.rig.Threads;

/**
 * Tests the behaviour that is specific to a cluster. The other {@link SharedServer} tests also run on the same three
 * nodes.
 */
@Tag("cluster")
class ClusterIT extends SharedServer {
    private final TestCluster nodes = OnCluster.nodes();

    private RawRequest through(int node, String method, String target) {
        return nodes.get(node % 3).request(method, "/" + bucket + "/" + target);
    }

    @RepeatedTest(3)
    void of32ConditionalCreatesThroughThreeNodesOneWins() {
        List<RawResponse> responses = Threads.runConcurrently(
                32,
                client -> through(client, "PUT", "key")
                        .header("if-none-match", "*")
                        .body("client " + client)
                        .send());

        List<Integer> statuses = responses.stream().map(RawResponse::status).toList();
        assertThat(statuses).containsOnlyOnce(200).containsOnly(200, 412);
        assertThat(get("key").text()).isEqualTo("client " + statuses.indexOf(200));
    }

    @Test
    void eachNodeReadsAtOnceWhatAnotherWroteOrDeleted() {
        for (int turn = 0; turn < 30; turn++) {
            byte[] bytes = Generated.bytes(turn, 20_000);
            through(turn, "PUT", "key").body(bytes).send().expect(200);
            assertThat(through(turn + 1, "GET", "key").send().body()).isEqualTo(bytes);
            through(turn + 2, "DELETE", "key").send().expect(204);
            assertThat(through(turn, "GET", "").send().all("Key")).isEmpty();
        }
    }

    @Test
    void partsGoToDifferentNodesAndANearCopyThroughAnyStoresLittle() {
        List<byte[]> parts = IntStream.range(0, 3)
                .mapToObj(part -> Generated.bytes(part + 100, MIN_PART_BYTES))
                .toList();
        RawUpload upload = startUpload("parts");
        String[] names = IntStream.range(0, 3)
                .mapToObj(part -> RawUpload.named(
                        part + 1,
                        through(part, "PUT", "parts?partNumber=" + (part + 1) + "&uploadId=" + upload.id())
                                .body(parts.get(part))
                                .send()
                                .expect(200)
                                .header("ETag")))
                .toArray(String[]::new);
        upload.complete(names).send().expect(200);
        long stored = storedBytes();

        for (int node = 0; node < 3; node++) {
            byte[] edited = parts.get(0).clone();
            edited[1000 + node]++;
            through(node, "PUT", "near-" + node).body(edited).send().expect(200);
        }

        assertThat(Arrays.mismatch(get("parts").body(), Hashes.join(parts))).isEqualTo(-1);
        assertThat(storedBytes() - stored).isBetween(1L, 2000L);
    }

    @Test
    void aPushOfDuplicatesNeedsNoStickySessions() throws IOException {
        Path tree = Scratch.directory();
        byte[] bytes = Generated.bytes(9, 1 << 20);
        for (int file = 0; file < 12; file++) {
            Files.write(tree.resolve("file-" + file), bytes);
        }

        Jar.command("push", tree, "s3://" + bucket)
                .environment("ONEFOLD_ENDPOINT", SERVER.endpoint())
                .output();

        assertThat(keys())
                .hasSize(12)
                .allSatisfy(key -> assertThat(get(key).body()).isEqualTo(bytes));
    }

    private long storedBytes() {
        return SERVER.admin()
                .json("/api/v1/buckets/" + bucket)
                .get("storedBytes")
                .asLong();
    }

    @Test
    void aJobWaitsWhileAnotherNodeRunsIt() {
        put("slow to scrub", Generated.bytes(7, 1 << 20));
        AdminClient first = nodes.get(0).admin();
        AdminClient second = nodes.get(1).admin();
        String slow = "/api/v1/jobs/"
                + AdminClient.parse(first.send("POST", "/api/v1/jobs/scrub?bytesPerSecond=1")
                                .body())
                        .get("id")
                        .asText();
        Threads.until("it runs", () -> first.json(slow).get("state").asText().equals("running"));

        String next = "/api/v1/jobs/"
                + AdminClient.parse(second.send("POST", "/api/v1/jobs/scrub").body())
                        .get("id")
                        .asText();
        Threads.until(
                "the second node shows it",
                () -> second.get("/api/v1/nodes").body().contains("scrub"));
        assertThat(second.json(next).get("state").asText()).isEqualTo("queued");

        first.send("DELETE", slow);
        Threads.until(
                "the second has run",
                () -> second.json(next).get("state").asText().equals("succeeded"));
        Threads.until(
                "the third node has its report",
                () -> nodes.get(2)
                        .admin()
                        .json("/api/v1/status")
                        .at("/lastScrub/id")
                        .equals(second.json(next).get("id")));
    }

    @Test
    void aNodeHasTheMetricsThatTheManualGivesACluster() throws IOException {
        assertThat(MetricNames.documented())
                .filteredOn(MetricNames::needsACluster)
                .isNotEmpty()
                .isSubsetOf(MetricNames.in(SERVER.admin().get("/metrics").body()));
    }

    @Test
    void theNodesAreListedAndTakeNoCallThatIsNotSigned() {
        JsonNode listed = SERVER.admin().json("/api/v1/nodes");
        String table = Jar.command("nodes")
                .environment("ONEFOLD_ADMIN_ENDPOINT", SERVER.adminEndpoint())
                .output();

        assertThat(listed.valueStream()
                        .mapToInt(node -> node.get("bins").asInt())
                        .sum())
                .isEqualTo(4096);
        assertThat(listed).hasSize(3).allSatisfy(node -> {
            String address = node.get("address").asText();
            assertThat(table).contains(address);
            assertThat(new AdminClient(URI.create(address))
                            .send("POST", "/cluster/v1", new byte[100])
                            .statusCode())
                    .isEqualTo(403);
        });
        assertThat(nodes.all())
                .allSatisfy(node ->
                        assertThat(node.process().errors()).doesNotContain(PostgresServer.PASSWORD, Ceph.SECRET_KEY));
    }
}
