package org.onefold.it.failure;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.onefold.cluster.rig.PostgresServer;
import org.onefold.it.rig.RunningProgram;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.TestCluster;

/** Three nodes under load, with reclaim running. {@code -Donefold.outage.seconds} sets how long the packs and PostgreSQL are unavailable. */
class ClusterFailuresIT {
    private static final Duration OUTAGE = Duration.ofSeconds(Integer.getInteger("onefold.outage.seconds", 3));
    private static final Object[] FLAGS = {"--lease", "4s"};

    @Test
    void nothingAcknowledgedIsLostWhateverFailsAndItAllRecovers() {
        try (PostgresServer primary = PostgresServer.create();
                PostgresServer standby = primary.synchronousStandby();
                var nodes = new TestCluster(primary, standby)) {
            TestBucket.on(nodes.start(3, FLAGS).awaitStable().get(0)).create();
            try (var load = new ClusterLoad(nodes)) {
                load.awaitProgress();
                List.<Runnable>of(
                                () -> losePacksForAWhile(nodes, load),
                                () -> loseANodeAndItsDisk(nodes, load),
                                () -> pauseANodePastItsLease(nodes, load),
                                () -> losePostgres(primary, primary::start),
                                () -> losePostgres(primary, standby::promote))
                        .forEach(failure -> {
                            failure.run();
                            nodes.awaitStable();
                            load.awaitProgress();
                        });

                // Verify through a new node, which has nothing cached.
                ServerProcess fresh = nodes.start(1, FLAGS).get(3);
                load.verify(TestBucket.on(fresh));
                assertThat(new JobClient(fresh).scrub().get("damagedSegments").asInt())
                        .isZero();
                assertThat(load.counters.get(WriteLoad.FREED)).isPositive();
                assertThat(nodes.all())
                        .allSatisfy(node -> assertThat(node.process().errors())
                                .doesNotContain("damaged", "\tat ", PostgresServer.PASSWORD));
                System.out.print(load.counters);
            }
        }
    }

    private static void losePacksForAWhile(TestCluster nodes, ClusterLoad load) {
        long refused = load.counters.get(ClusterLoad.REFUSED);
        nodes.packProxy.goOffline();
        load.await("clients get 503s", () -> load.counters.get(ClusterLoad.REFUSED) > refused);
        outlastOutage();
        nodes.packProxy.goOnline();
    }

    private static void loseANodeAndItsDisk(TestCluster nodes, ClusterLoad load) {
        nodes.kill(nodes.get(0));
        load.awaitProgress();
        nodes.start(1, FLAGS);
    }

    private static void pauseANodePastItsLease(TestCluster nodes, ClusterLoad load) {
        RunningProgram paused = nodes.get(0).process();
        ServerProcess other = nodes.get(1);
        int logged = paused.errors().length();
        paused.signal("STOP");
        load.await("it is expelled", () -> other.admin().json("/api/v1/nodes").size() == 2);
        // This reclaim no longer protects what the paused node had pinned.
        load.await(
                "a reclaim has run without it",
                () -> other.admin()
                                .send("POST", "/api/v1/jobs/reclaim?wait=true")
                                .statusCode()
                        == 200);
        paused.signal("CONT");
        load.await("it has rejoined", () -> paused.errors().substring(logged).contains("joined the cluster"));
    }

    private static void outlastOutage() {
        for (long end = System.nanoTime() + OUTAGE.toNanos(); end - System.nanoTime() > 0; ) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }

    private static void losePostgres(PostgresServer primary, Runnable remedy) {
        primary.crash();
        outlastOutage();
        remedy.run();
    }
}
