package org.onefold.cluster.bucket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.cluster.rig.Ceph;
import org.onefold.cluster.rig.FaultyTcpProxy;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.engine.NamedContents;
import org.onefold.engine.Repair;
import org.onefold.engine.Samples;
import org.onefold.engine.ScrubReport;
import org.onefold.engine.fault.JournalGapException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.engine.internal.layout.StorageTarget;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.Thoroughness;
import org.onefold.engine.key.MasterKey;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.model.S3Object;

/** An engine whose packs and journal, or their second copy, are in a bucket. */
class GatewayTest {
    private static final byte[] OLD = Samples.random(1, 300_000);
    private static final byte[] NEW = Samples.random(2, 300_000);
    private static final Duration LEASE_DURATION = Duration.ofSeconds(3);

    private final Ceph ceph = Ceph.shared();
    private final String bucket = ceph.newBucket();
    private final FaultyTcpProxy relay = new FaultyTcpProxy(ceph.endpoint().getPort());

    @TempDir
    Path machines;

    @AfterEach
    void disconnect() {
        relay.close();
    }

    @Test
    void anOutageDamagesNothingAndStopsNothing() {
        store(gateway("a"));
        try (Engine engine = Engine.open(gateway("a"))) {
            NamedContents.put(engine, "gone", Samples.random(3, 1000));
            NamedContents.remove(engine, "gone");

            relay.goOffline();
            for (Runnable call : List.<Runnable>of(
                    () -> NamedContents.read(engine, "old"),
                    () -> NamedContents.put(engine, "new", NEW),
                    () -> NamedContents.remove(engine, "old"),
                    () -> engine.upkeep().scrub(Progress.UNWATCHED),
                    () -> engine.upkeep().reclaim(Thoroughness.THOROUGH, Progress.UNWATCHED))) {
                assertThatThrownBy(call::run).isInstanceOf(UnavailableException.class);
            }
            assertThat(engine.writingStopped()).isEmpty();
            relay.goOnline();

            NamedContents.put(engine, "new", NEW);
            assertThat(engine.upkeep()
                            .reclaim(Thoroughness.THOROUGH, Progress.UNWATCHED)
                            .deadSegments())
                    .isPositive();
            assertThat(engine.counters().damagedSegments()).isZero();
            assertThat(engine.census().diskBytes()).isGreaterThan(OLD.length + NEW.length);
        }
        assertRepairGives(gateway("b"), Map.of("old", OLD, "new", NEW));
    }

    @Test
    void manySmallPacksAreMergedIntoOne() {
        Map<String, byte[]> contents = new HashMap<>();
        for (int start = 0; start < 8; start++) {
            try (Engine engine = Engine.open(gateway("a"))) {
                contents.put("k" + start, Samples.random(start, 1000));
                NamedContents.put(engine, "k" + start, contents.get("k" + start));
            }
        }

        try (Engine engine = Engine.open(gateway("a"))) {
            engine.upkeep().reclaim(Thoroughness.ROUTINE, Progress.UNWATCHED);
        }

        assertThat(ceph.objects(bucket, "store/packs/")).hasSize(1);
        assertHolds(gateway("a"), contents);
    }

    @Test
    void anOutageInTheMiddleOfAScrubMarksNothing() {
        store(gateway("a"));
        try (Engine engine = Engine.open(gateway("a"))) {
            relay.cutAt("GET /" + bucket + "/store/packs/", FaultyTcpProxy.Loss.REQUEST, relay::goOffline);

            assertThatThrownBy(() -> engine.upkeep().scrub(Progress.UNWATCHED))
                    .isInstanceOf(UnavailableException.class);

            relay.goOnline();
            assertThat(engine.counters().damagedSegments()).isZero();
        }
    }

    @Test
    void aFailedCommitThatReachedTheJournalIsOverwrittenByTheNext() {
        try (Engine engine = Engine.open(gateway("a"))) {
            NamedContents.put(engine, "old", OLD);
            relay.cutAt("PUT /" + bucket + "/store/journal/logs/", FaultyTcpProxy.Loss.RESPONSE, relay::goOffline);
            assertThatThrownBy(() -> NamedContents.remove(engine, "old")).isInstanceOf(UnavailableException.class);
            relay.goOnline();

            NamedContents.put(engine, "new", NEW);
        }
        assertRepairGives(gateway("b"), Map.of("old", OLD, "new", NEW));
    }

    @Test
    void aScrubSeesDamageBehindTheCacheAndAnUploadHealsIt() {
        store(gateway("a"));
        try (Engine engine = Engine.open(gateway("a"))) {
            NamedContents.read(engine, "old");
            flipAByte(ceph.objects(bucket, "store/packs/").get(0));

            assertThat(engine.upkeep().scrub(Progress.UNWATCHED).damagedSegments())
                    .isEqualTo(1);

            NamedContents.put(engine, "again", OLD);
            assertThat(NamedContents.read(engine, "old")).isEqualTo(OLD);
        }
    }

    @Test
    void aSecondServerTakesOverOnlyAfterTheFirstIsCutOffAndFencesIt() {
        EngineOptions second = local("b").packsAt(target(ceph.endpoint().getPort(), "store"));
        try (Engine first = Engine.open(gateway("a"))) {
            NamedContents.put(first, "old", OLD);
            assertThatThrownBy(() -> Repair.run(second, false)).hasMessageEndingWith("is in use by another Onefold");
            NamedContents.put(first, "new", NEW);

            relay.goOffline();
            Repair.run(second, false);
            relay.goOnline();

            List<S3Object> journal = ceph.objects(bucket, "store/journal/");
            assertThatThrownBy(() -> NamedContents.remove(first, "old"))
                    .isInstanceOf(WritingStoppedException.class)
                    .hasMessageContaining("has taken over");
            assertThat(ceph.objects(bucket, "store/journal/")).isEqualTo(journal);
        }
        assertHolds(second, Map.of("old", OLD, "new", NEW));
    }

    @Test
    void aDirectoryAndABucketThatDoNotBelongTogetherAreRefused() {
        store(gateway("a"));
        store(local("b").packsAt(target(relay.port(), "other")));
        store(local("c"));

        Map.of(
                        local("a"), "keeps its packs in http://",
                        local("a").packsAt(target(relay.port(), "empty")), "holds no store",
                        gateway("b"), "belongs to another store",
                        gateway("c"), "keeps its packs itself",
                        local("c").copyTo(target(relay.port(), "store")), "belongs to another store",
                        gateway("d"), "this is not a new store")
                .forEach((options, message) ->
                        assertThatThrownBy(() -> Engine.open(options)).hasMessageContaining(message));

        assertHolds(gateway("a"), Map.of("old", OLD));
    }

    @Test
    void anEncryptedCopyInABucketOutlastsAnOutageAndRebuildsEitherKindOfStore() {
        var key = new MasterKey(Samples.random(4, 32));
        Function<String, EngineOptions> copied =
                name -> local(name).masterKey(key).copyTo(target(relay.port(), "store"));
        store(local("a").masterKey(key));
        try (Engine engine = Engine.open(copied.apply("a"))) {
            relay.goOffline();
            assertThat(NamedContents.read(engine, "old")).isEqualTo(OLD);
            for (int i = 0; i < 2; i++) {
                assertThatThrownBy(() -> NamedContents.remove(engine, "old")).isInstanceOf(UnavailableException.class);
                assertThatThrownBy(() -> NamedContents.put(engine, "new", NEW))
                        .isInstanceOf(UnavailableException.class);
            }
            relay.goOnline();
            NamedContents.put(engine, "new", NEW);
        }
        assertHolds(copied.apply("a"), Map.of("old", OLD, "new", NEW));

        assertRepairGives(copied.apply("b"), Map.of("old", OLD, "new", NEW));
        assertRepairGives(gateway("c").masterKey(key), Map.of("old", OLD, "new", NEW));
    }

    @Test
    void aJournalWithAGapIsUsedOnlyOnRequestAndThenKept() {
        store(gateway("a"));
        try (Engine engine = Engine.open(gateway("a"))) {
            NamedContents.put(engine, "new", NEW);
        }
        try (Engine engine = Engine.open(gateway("a"))) {
            NamedContents.remove(engine, "old");
        }
        List<S3Object> logs = ceph.objects(bucket, "store/journal/logs/");
        flipAByte(logs.get(logs.size() - 2));
        assertThatThrownBy(() -> Repair.run(gateway("b"), false)).isInstanceOf(JournalGapException.class);

        Repair.Report report = Repair.run(gateway("b"), true);

        assertThat(report.setAside()).singleElement().asString().endsWith("/store/journal.before-repair-1");
        assertThat(ceph.objects(bucket, "store/journal.before-repair-1/logs/")).hasSameSizeAs(logs);
        assertRepairGives(gateway("c"), Map.of("old", OLD));
    }

    private StorageTarget.Remote target(int port, String folder) {
        String url = "http://127.0.0.1:" + port + "/" + bucket + "/" + folder;
        return new BucketTarget.Opener(
                BucketAddress.parse(url, "us-east-1", Ceph.ACCESS_KEY, Ceph.SECRET_KEY), 1 << 20, LEASE_DURATION);
    }

    private EngineOptions local(String machine) {
        return new EngineOptions(machines.resolve(machine));
    }

    private EngineOptions gateway(String machine) {
        return local(machine).packsAt(target(relay.port(), "store"));
    }

    private void flipAByte(S3Object object) {
        byte[] bytes = ceph.s3()
                .getObjectAsBytes(get -> get.bucket(bucket).key(object.key()))
                .asByteArray();
        ceph.s3()
                .putObject(
                        put -> put.bucket(bucket).key(object.key()),
                        RequestBody.fromBytes(Samples.flipped(bytes, bytes.length / 2)));
    }

    private static void store(EngineOptions options) {
        try (Engine engine = Engine.open(options)) {
            NamedContents.put(engine, "old", OLD);
        }
    }

    private static void assertRepairGives(EngineOptions options, Map<String, byte[]> contents) {
        Repair.run(options, false);
        assertHolds(options, contents);
    }

    private static void assertHolds(EngineOptions options, Map<String, byte[]> contents) {
        try (Engine engine = Engine.open(options)) {
            assertThat(NamedContents.list(engine)).containsExactlyInAnyOrderElementsOf(contents.keySet());
            contents.forEach((name, bytes) ->
                    assertThat(NamedContents.read(engine, name)).isEqualTo(bytes));
            ScrubReport report = engine.upkeep().check(Progress.UNWATCHED);
            assertThat(report.damagedSegments() + report.healedSegments()).isZero();
            assertThat(report.journalDamage()).isEmpty();
        }
    }
}
