package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.onefold.engine.internal.content.ManifestEntry;
import org.onefold.engine.internal.maintenance.reclaim.MarkPoint;
import org.onefold.engine.thread.Threads;

/** Provokes each race between a reclaim and other operations, by acting at a named point of the reclaim. */
class ReclaimRaceTest extends StoreFixture {
    private static final int MORE_THAN_A_PAGE = 5000;

    private final byte[] content = Samples.random(1, 50_000);
    private final Map<MarkPoint, Runnable> pendingActions = new ConcurrentHashMap<>();

    @BeforeEach
    void runActionsAtTheirPoints() {
        options.onMarkPoint =
                point -> Optional.ofNullable(pendingActions.remove(point)).ifPresent(Runnable::run);
    }

    @Test
    void aReferenceThatMovesBehindTheWalkIsNotMissed() {
        try (Content other = open(put(Samples.random(2, MORE_THAN_A_PAGE)))) {
            List<Manifest> slices = IntStream.range(0, MORE_THAN_A_PAGE)
                    .mapToObj(offset -> other.slice(offset, 1))
                    .toList();
            engine().commit(transaction -> {
                slices.forEach(slice -> transaction.refer(BOB, slice));
                return true;
            });
        }
        var last = new Account(3);
        Manifest moved = put(last, Domain.DEFAULT, content);

        reclaimAndAt(
                MarkPoint.AFTER_REFERENCE,
                () -> engine().commit(transaction -> {
                    transaction.refer(ALICE, moved);
                    transaction.release(last, moved);
                    return true;
                }));

        assertContent(moved, content);
    }

    @Test
    void aContentThatIsOpenedAndReleasedBeforeTheWalkStays() {
        Manifest manifest = put(content);
        var opened = new AtomicReference<Content>();

        reclaimAndAt(MarkPoint.BEFORE_REFERENCE_SCAN, () -> {
            opened.set(open(manifest));
            release(ALICE, manifest);
        });

        try (Content open = opened.get()) {
            assertThat(NamedContents.read(open)).isEqualTo(content);
        }
    }

    @Test
    void aSnapshotFromBeforeAReleaseCanStillOpenTheContent() {
        Manifest manifest = put(content);
        var reclaiming = new Thread(this::reclaim);

        try (Content open = engine().read(snapshot -> {
            release(ALICE, manifest);
            reclaiming.start();
            Concurrently.until(() -> !reclaiming.isAlive() || isWaitingToBlockPins(reclaiming));
            return snapshot.open(manifest);
        })) {
            Threads.join(reclaiming);
            assertThat(NamedContents.read(open)).isEqualTo(content);
        }
    }

    @Test
    void aDeadNodeThatAnUploadBuildsAgainStays() {
        byte[] twice = Samples.concat(content, content);
        put(content);
        release(ALICE, put(twice));
        try (Upload upload = engine().upload(Domain.DEFAULT)) {
            var manifest = new AtomicReference<Manifest>();

            reclaimAndAt(MarkPoint.BEFORE_REFERENCE_SCAN, () -> {
                upload.write(twice);
                manifest.set(upload.finish());
            });

            assertThat(manifest.get().root()).isInstanceOf(ManifestEntry.Node.class);
            assertContent(refer(ALICE, manifest.get()), twice);
        }
    }

    @Test
    void aPackStaysForRecordsThatNoCommitHasWrittenYet() {
        options.packBytes = content.length / 4;
        release(ALICE, put(new byte[1]));
        try (Upload upload = engine().upload(Domain.DEFAULT)) {
            upload.write(content);
            Manifest manifest = upload.finish();

            assertThat(reclaim().deadSegments()).isOne();

            assertContent(refer(ALICE, manifest), content);
        }
    }

    /** Whether the reclaim thread is waiting for the reads and commits that began before it. */
    private static boolean isWaitingToBlockPins(Thread thread) {
        return Arrays.stream(thread.getStackTrace())
                        .anyMatch(frame -> frame.getMethodName().equals("blockPinning"))
                && thread.getState() == Thread.State.WAITING;
    }

    /** Runs a reclaim, and runs {@code action} on its thread when it first reaches {@code point}. */
    private void reclaimAndAt(MarkPoint point, Runnable action) {
        pendingActions.put(point, action);
        reclaim();
        assertThat(pendingActions).as("points that the reclaim did not reach").isEmpty();
    }
}
