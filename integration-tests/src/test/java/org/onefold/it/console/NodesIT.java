package org.onefold.it.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.onefold.cluster.rig.PostgresServer;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.SelfSigned;
import org.onefold.it.rig.TestCluster;

class NodesIT {
    @Test
    void nodesWithCertificatesOfTheirOwnShareTheIndexOverTlsAndTheConsoleShowsThem() {
        try (var chromium = new Chromium();
                PostgresServer database = PostgresServer.create();
                var nodes = new TestCluster(database)) {
            nodes.start(1, SelfSigned.make(SelfSigned.KeyForm.EC_PKCS8).flags())
                    .start(1, "--lease", "2s")
                    .awaitStable();
            AdminBucket first = AdminBucket.create(nodes.get(1), "bucket");
            var second = new AdminBucket(nodes.get(0), "bucket");
            // Enough for both nodes to get some.
            IntStream.range(0, 24).forEach(seed -> first.put("first-" + seed, Generated.bytes(seed, 10_000)));
            long stored = first.figure("storedBytes");
            IntStream.range(0, 24).forEach(seed -> second.put("second-" + seed, Generated.bytes(seed, 10_000)));

            assertThat(second.figure("storedBytes")).isEqualTo(stored);
            assertThat(nodes.all())
                    .allSatisfy(node -> assertThat(node.admin().metric("onefold_segments_new_total"))
                            .isPositive());
            try (Tab tab = chromium.visit(nodes.get(1)).signIn()) {
                tab.link("Nodes").click();
                tab.awaitPage("Nodes");
                tab.await("https://127.0.0.1:");
                tab.await("this node");
                assertThat(tab.page.locator("tbody tr").count()).isEqualTo(2);

                nodes.kill(nodes.get(0));
                tab.await("late");
            }
        }
    }
}
