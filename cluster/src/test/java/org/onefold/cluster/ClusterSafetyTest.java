package org.onefold.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.onefold.engine.Concurrently.until;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.onefold.cluster.member.ClusterTables;
import org.onefold.cluster.member.JobLocks;
import org.onefold.cluster.reclaim.ClusterReclaimRounds;
import org.onefold.engine.Concurrently;
import org.onefold.engine.Content;
import org.onefold.engine.Domain;
import org.onefold.engine.Engine;
import org.onefold.engine.Manifest;
import org.onefold.engine.NamedContents;
import org.onefold.engine.Samples;
import org.onefold.engine.Upload;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.Thoroughness;

class ClusterSafetyTest extends LocalCluster {
    private static final byte[] BYTES = Samples.random(1, 100_000);

    /** Runs {@code step} once on the job's thread, at the first progress report at which {@code when} is true. */
    private static Progress once(BooleanSupplier when, Runnable step) {
        var done = new AtomicBoolean();
        return new Progress() {
            @Override
            public void begin(String stage, long totalBytes) {
                advance(0);
            }

            @Override
            public void advance(long bytes) {
                if (!done.get() && when.getAsBoolean()) {
                    done.set(true);
                    step.run();
                }
            }
        };
    }

    private static Manifest uploaded(Upload upload, byte[] bytes) {
        upload.write(bytes);
        return upload.finish();
    }

    @Test
    void dataPinnedOnOneNodeSurvivesAnotherNodesReclaim() {
        List<Engine> engines = start(3);
        byte[] other = Samples.random(2, 100_000);
        NamedContents.put(engines.get(0), "repeated", BYTES);
        NamedContents.put(engines.get(0), "read", other);
        try (Upload upload = engines.get(1).upload(Domain.DEFAULT);
                Content reader = NamedContents.open(engines.get(2), "read")) {
            Manifest manifest = uploaded(upload, BYTES);
            Stream.of("repeated", "read").forEach(name -> NamedContents.remove(engines.get(0), name));

            assertThat(reclaim(engines.get(0)).deadSegments()).isZero();

            assertThat(NamedContents.read(reader)).isEqualTo(other);
            engines.get(1).commit(transaction -> NamedContents.set(transaction, "again", manifest));
        }
        assertThat(reclaim(engines.get(0)).deadSegments()).isPositive();
        assertThat(NamedContents.read(start().engine, "again")).isEqualTo(BYTES);
    }

    @Test
    void aDeadManifestNodeThatAnotherNodeBuildsAgainAtTheLastMomentStays() {
        List<Engine> engines = start(2);
        Engine builder = engines.get(1);
        NamedContents.put(builder, "a", BYTES);
        NamedContents.put(builder, "dead", Samples.random(2, 10_000));
        Runnable join = () -> builder.commit(transaction -> {
            Manifest part = NamedContents.find(transaction.catalog(), "a");
            return NamedContents.set(transaction, "twice", transaction.join(List.of(part, part)));
        });
        join.run();
        Stream.of("twice", "dead").forEach(name -> NamedContents.remove(builder, name));
        long locations = rows(EngineTables.LOCATIONS);

        // Segments are deleted after all nodes have reported, and before manifest nodes are deleted.
        engines.get(0)
                .upkeep()
                .reclaim(Thoroughness.THOROUGH, once(() -> rows(EngineTables.LOCATIONS) < locations, join));

        assertThat(NamedContents.read(builder, "twice")).isEqualTo(Samples.concat(BYTES, BYTES));
    }

    @Test
    void aReclaimAbortsIfANodeLeavesDuringTheMarkPhase() {
        Node leader = start();
        Node leaver = start();
        awaitStable();
        NamedContents.put(leader.engine, "kept", BYTES);

        // Three rows: the leader's status and both nodes' acknowledgements.
        Progress progress = once(() -> rows(ClusterTables.ROUND) == 3 && isWalking(), leaver::stop);

        assertThatThrownBy(() -> leader.engine.upkeep().reclaim(Thoroughness.THOROUGH, progress))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("left");
        assertThat(reclaim(leader.engine).deadSegments()).isZero();
    }

    private static boolean isWalking() {
        return StackWalker.getInstance()
                .walk(frames ->
                        frames.noneMatch(frame -> frame.getClassName().contains(ClusterReclaimRounds.class.getName())));
    }

    @Test
    void aNodeThatWasPausedPastItsLeaseCannotCommitOverReclaimedData() {
        Engine survivor = start().engine;
        Node paused = start("paused", ClusterOptions.MIN_LEASE);
        awaitStable();
        NamedContents.put(survivor, "first", BYTES);
        try (Upload upload = paused.engine.upload(Domain.DEFAULT);
                Content reader = NamedContents.open(paused.engine, "first")) {
            Manifest manifest = uploaded(upload, BYTES);
            paused.frozen = true;
            var late = Concurrently.start(
                    () -> paused.engine.commit(transaction -> NamedContents.set(transaction, "late", manifest)));
            NamedContents.remove(survivor, "first");
            until(() -> Cluster.of(survivor).orElseThrow().nodes().size() == 1);
            assertThat(reclaim(survivor).deadSegments()).isPositive();

            paused.frozen = false;

            assertThatThrownBy(late::join).hasCauseInstanceOf(UnavailableException.class);
            assertThatThrownBy(() -> NamedContents.read(reader)).isInstanceOf(UnavailableException.class);
        }
        assertThat(Cluster.of(paused.engine).orElseThrow().ended().join()).contains("lease");
        assertThat(NamedContents.list(survivor)).isEmpty();
    }

    @Test
    void aReclaimThatWasPausedPastItsLeaseDeletesNothing() {
        Engine survivor = start().engine;
        Node paused = start("paused", ClusterOptions.MIN_LEASE);
        awaitStable();
        NamedContents.put(survivor, "first", BYTES);
        NamedContents.remove(survivor, "first");
        long locations = rows(EngineTables.LOCATIONS);
        // The rows are the leader's status, the dead segments, and both nodes' acknowledgements and reports.
        var reclaim = Concurrently.start(() -> paused.engine
                .upkeep()
                .reclaim(
                        Thoroughness.THOROUGH, once(() -> rows(ClusterTables.ROUND) >= 4, () -> paused.frozen = true)));
        until(() -> paused.frozen && Cluster.of(survivor).orElseThrow().nodes().size() == 1);
        awaitStable();
        NamedContents.put(survivor, "again", BYTES);
        long packBytes = packBytes();

        paused.frozen = false;

        assertThatThrownBy(reclaim::join).hasCauseInstanceOf(UnavailableException.class);
        assertThat(rows(EngineTables.LOCATIONS)).isGreaterThanOrEqualTo(locations);
        assertThat(packBytes()).isEqualTo(packBytes);
        assertThat(NamedContents.read(start().engine, "again")).isEqualTo(BYTES);
    }

    @Test
    void aLateMarkOfDamageDoesNotUndoAMove() {
        Node slow = start();
        NamedContents.put(slow.engine, "dead", Samples.random(2, 100_000));
        NamedContents.put(slow.engine, "kept", BYTES);
        Engine mover = start().engine;
        SegmentStore store = slow.engine.components().segments();
        List<SegmentLocation> locations = new ArrayList<>();
        store.locations().forEachStored(locations::add);
        SegmentLocation last = locations.get(locations.size() - 1);
        NamedContents.remove(mover, "dead");

        // The mark is staged after the round's flush, and committed after the pack has been deleted.
        mover.upkeep()
                .reclaim(
                        Thoroughness.THOROUGH,
                        once(
                                () -> rows(EngineTables.LOCATIONS) < locations.size(),
                                () -> assertThat(store.writer().markDamaged(last))
                                        .isTrue()));
        store.committer().flush();

        assertThat(store.locations().require(last.number()).position()).isNotEqualTo(last.position());
        assertThat(NamedContents.read(start().engine, "kept")).isEqualTo(BYTES);
    }

    @Test
    void theGarbageOfANodeThatLeavesIsNotForgotten() {
        Engine survivor = start(2).get(0);
        NamedContents.put(survivor, "first", BYTES);
        reclaim(survivor);
        NamedContents.remove(nodes.get(1).engine, "first");
        assertThat(survivor.upkeep().mayHaveGarbage()).isFalse();

        nodes.get(1).stop();
        awaitStable();
        assertThat(survivor.upkeep().mayHaveGarbage()).isTrue();
    }

    @Test
    @Timeout(value = 40, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aNodeThatCannotFollowAReclaimLeavesRatherThanHoldItUp() {
        Engine leader = start().engine;
        Node stuck = start("stuck", ClusterOptions.MIN_LEASE);
        awaitStable();
        stuck.failsCommits = true;

        reclaim(leader);
        assertThat(Cluster.of(stuck.engine).orElseThrow().ended().join()).contains("reclaim");
    }

    @Test
    void aCommitOfUnknownOutcomeEndsTheMembership() {
        Node node = start();
        node.losesNextCommitResponse = true;

        assertThatThrownBy(() -> NamedContents.put(node.engine, "in doubt", BYTES))
                .isInstanceOf(UnavailableException.class);

        assertThat(Cluster.of(node.engine).orElseThrow().ended().join()).contains("unknown");
        assertThat(rows(ClusterTables.MEMBERS)).isZero();
        assertThat(NamedContents.read(start().engine, "in doubt")).isEqualTo(BYTES);
    }

    @Test
    void oneNodeHoldsAJobLockUntilItReleasesItOrIsExpelled() {
        JobLocks survivor = Cluster.of(start().engine).orElseThrow().jobLocks();
        Node paused = start("paused", ClusterOptions.MIN_LEASE);
        JobLocks doomed = Cluster.of(paused.engine).orElseThrow().jobLocks();

        JobLocks.Lock first = survivor.tryToTake("work").orElseThrow();
        var waiting = Concurrently.start(() -> doomed.take("work", () -> {}));
        until(() -> survivor.isWanted("work"));
        assertThat(waiting).isNotDone();
        first.close();
        waiting.join();
        assertThat(survivor.tryToTake("work")).isEmpty();
        paused.frozen = true;

        survivor.take("work", () -> {}).close();
        assertThat(rows(ClusterTables.MEMBERS)).isEqualTo(1);
    }

    @Test
    void pausingAllNodesExpelsNone() throws InterruptedException {
        start("one", Duration.ofSeconds(2));
        start("two", Duration.ofSeconds(2));
        awaitStable();

        nodes.forEach(node -> node.frozen = true);
        Thread.sleep(2500);
        nodes.get(0).frozen = false;
        Thread.sleep(300);
        nodes.get(1).frozen = false;

        nodes.forEach(node -> NamedContents.put(node.engine, node.name, BYTES));
        assertThat(rows(ClusterTables.MEMBERS)).isEqualTo(2);
    }
}
