package org.onefold.s3.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.onefold.engine.Engine;
import org.onefold.engine.Samples;
import org.onefold.engine.SimulatedStore;
import org.onefold.engine.internal.base.disk.DiskOperation;
import org.onefold.engine.internal.base.disk.PowerCutOutcome;
import org.onefold.engine.internal.base.disk.SimulatedDisk;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.Thoroughness;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.DedupMode;
import org.onefold.s3.model.DeletePreconditions;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.optimize.Optimizer;

/**
 * Cuts the power before each disk operation of a clone and of optimize, and checks that both finish after a restart.
 */
class PowerCutTest {
    private static final BucketName CLONE = new BucketName("clone");
    private static final byte[] BYTES = Samples.text(1, 6000);
    private static final int STEP_BYTES = 3000;

    private final List<SimulatedDisk> crashPoints = new ArrayList<>();
    private List<String> before;
    private List<String> after;

    @Test
    void nothingIsLostAndTheWorkIsFinished() {
        recordCrashPoints();

        assertThat(crashPoints).hasSizeGreaterThan(50);
        IntStream.range(0, crashPoints.size()).parallel().forEach(crashPoint -> {
            for (PowerCutOutcome powerCutOutcome : List.of(PowerCutOutcome.NONE, PowerCutOutcome.random(crashPoint))) {
                try (Engine engine = start(crashPoints.get(crashPoint).afterPowerCut(powerCutOutcome))) {
                    recover(S3Store.on(engine, Clock.systemUTC()));
                } catch (AssertionError | RuntimeException e) {
                    throw new AssertionError("at moment " + crashPoint, e);
                }
            }
        });
    }

    private void recordCrashPoints() {
        var disk = new SimulatedDisk();
        try (Engine engine = start(disk)) {
            S3Store store = S3Store.on(engine, Clock.systemUTC());
            Bucket source = store.buckets()
                    .updateSettings(
                            store.buckets().create(new BucketName("source"), "owner"),
                            new BucketSettingsUpdate(null, DedupMode.DEFERRED, null));
            ClientView.put(store, source, "deleted", BYTES);
            ClientView.put(store, source, "kept", Samples.flipped(BYTES, 100));
            before = ClientView.of(store, source);
            after = before.subList(1, 2);

            disk.decideBy(operation -> {
                if (operation.kind() != DiskOperation.Kind.READ) {
                    crashPoints.add(disk.afterKill());
                }
                return DiskOperation.Outcome.DONE;
            });
            new BucketCloner(store).begin(source, CLONE);
            store.writes()
                    .delete(
                            source,
                            List.of(new DeleteRequest(
                                    new ObjectKey("deleted"), null, DeletePreconditions.NONE, false)));
            finish(store);
        }
    }

    private static void finish(S3Store store) {
        Optimizer.run(store, Progress.UNWATCHED, STEP_BYTES);
        new BucketCloner(store).finish(CLONE, Progress.UNWATCHED);
        Optimizer.run(store, Progress.UNWATCHED, STEP_BYTES);
        store.engine().upkeep().reclaim(Thoroughness.THOROUGH, Progress.UNWATCHED);
    }

    private void recover(S3Store store) {
        Bucket source = store.buckets().require("source");
        List<String> found = ClientView.of(store, source);
        assertThat(found).isIn(before, after);
        store.buckets()
                .find("clone")
                .ifPresent(clone -> assertThat(ClientView.of(store, clone)).isEqualTo(before));

        finish(store);

        assertThat(ClientView.of(store, source)).isEqualTo(found);
        Optional<Bucket> clone = store.buckets().find("clone");
        if (found.equals(after) || clone.isPresent()) {
            assertThat(ClientView.of(store, clone.orElseThrow())).isEqualTo(before);
        }
        store.buckets().list().forEach(bucket -> ClientView.assertUsageMatchesVersions(store, bucket));
        assertThat(new DedupBacklog(store).oldest()).isEmpty();
    }

    private static Engine start(SimulatedDisk disk) {
        return Engine.open(SimulatedStore.options(disk, false));
    }
}
