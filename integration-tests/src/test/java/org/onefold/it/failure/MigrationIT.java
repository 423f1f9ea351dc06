package org.onefold.it.failure;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.cluster.rig.PostgresServer;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.TestCluster;

class MigrationIT {
    @TempDir
    Path data;

    @Test
    void aClusterHasAllThatTheStoreHadAndDeduplicatesAgainstIt() {
        try (PostgresServer database = PostgresServer.create();
                var nodes = new TestCluster(database)) {
            SampleData contents;
            try (ServerProcess single = ServerProcess.start(data)) {
                contents = new SampleData(single);
            }

            assertThat(nodes.command("migrate", "--data", data).output()).contains("The cluster now holds");

            ServerProcess cluster =
                    nodes.start(2, "--lease", "4s").awaitStable().behindLoadBalancer();
            contents.expectOn(cluster);
            assertThat(nodes.all())
                    .allSatisfy(node -> assertThat(node.admin().metric("onefold_segments_new_total"))
                            .isZero());
            assertThat(new JobClient(cluster).scrub().get("damagedSegments").asInt())
                    .isZero();
            assertThat(nodes.command("migrate", "--data", data).run().errors()).contains("already holds a cluster");
            assertThat(Jar.command("check", "--data", data).output()).contains("No damage.");
        }
    }
}
