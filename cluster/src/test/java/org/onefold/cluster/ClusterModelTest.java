package org.onefold.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onefold.cluster.member.ClusterTables;
import org.onefold.engine.Engine;
import org.onefold.engine.NamedContents;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.model.Workload;

/** Like {@code ConcurrentModelTest}, with clients and maintenance jobs spread over nodes that join and leave. */
class ClusterModelTest extends LocalCluster {
    private static final int STEPS = 60;

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("model.seeds", 2));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void theNodesAgreeWithTheModelWhileEachReclaims(long seed) {
        settings = options -> options.packBytes(64 << 10);
        var workload = new Workload(seed, Duration.ofMillis(10));
        start(3);
        for (int turn = 0; turn < 3; turn++) {
            List<Engine> engines = awaitStable();
            workload.run(engines, STEPS);
            assertThat(engines)
                    .allSatisfy(engine -> assertThat(engine.counters().damagedSegments()
                                    + engine.counters().healedSegments())
                            .isZero());

            // Read through a new node, which cannot still have a file open that a reclaim has deleted.
            nodes.get(0).stop();
            Engine fresh = start("later-" + turn, LEASE).engine;
            reclaim(fresh);
            assertThat(NamedContents.readAll(fresh)).isEqualTo(workload.expected());
        }
        assertThat(workload.reclaims()).anyMatch(report -> report.compactedPacks() > 0);

        workload.removeAll(nodes.get(0).engine);
        reclaim(nodes.get(1).engine);

        assertThat(packBytes()).isZero();
        assertThat(List.of(
                        EngineTables.LOCATIONS,
                        EngineTables.MANIFEST_NODES,
                        EngineTables.REFERENCES,
                        ClusterTables.GROUPS,
                        ClusterTables.VOTES,
                        ClusterTables.ROUND))
                .allSatisfy(table -> assertThat(rows(table)).as("%s", table).isZero());
    }
}
