package org.onefold.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.onefold.engine.Concurrently.until;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.onefold.engine.Concurrently;
import org.onefold.engine.Engine;
import org.onefold.engine.NamedContents;
import org.onefold.engine.Samples;

/** A node's background threads survive an {@link Error}, and the node reports what keeps failing. */
class ClusterThreadsTest extends LocalCluster {
    @Test
    void aLeaseThatCannotBeRenewedIsReportedUntilItCanBe() {
        Engine engine = start(1).get(0);
        Cluster cluster = Cluster.of(engine).orElseThrow();
        var failing = new AtomicBoolean();
        cluster.announce(() -> {
            if (failing.get()) {
                throw new OutOfMemoryError("injected");
            }
            return "node-0";
        });

        failing.set(true);
        until(() -> cluster.outage().isPresent());
        assertThat(cluster.outage().orElseThrow()).hasMessageContaining("injected");

        failing.set(false);
        until(() -> cluster.outage().isEmpty());
        NamedContents.put(engine, "object", Samples.random(1, 10_000));
    }

    @Test
    void aNodeWhoseFollowerKeepsFailingLeavesSoThatTheReclaimEnds() {
        Engine leader = start().engine;
        Node broken = start("broken", Duration.ofSeconds(1));
        awaitStable();
        broken.beforeWrite = () -> {
            if (Thread.currentThread().getName().contains("follow")) {
                throw new OutOfMemoryError("injected");
            }
        };

        var reclaim = Concurrently.start(() -> reclaim(leader));

        assertThat(Cluster.of(broken.engine).orElseThrow().ended()).succeedsWithin(Duration.ofMinutes(1));
        assertThat(reclaim).succeedsWithin(Duration.ofMinutes(1));
    }
}
