package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.onefold.engine.internal.content.ManifestEntry;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.Thoroughness;
import org.onefold.engine.thread.Threads;

/** The narrow windows of a reclaim, each hit on purpose. */
class ReclaimRaceTest extends StoreFixture {
    private static final int MORE_THAN_A_PAGE = 5000;

    private final byte[] content = Samples.random(1, 50_000);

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

        reclaimAndAtFirstReference(() -> engine().commit(transaction -> {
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

        reclaimAndAt(1, () -> {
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
            awaitEndOrPins(reclaiming);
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

            reclaimAndAt(1, () -> {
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

    private static void awaitEndOrPins(Thread thread) {
        while (thread.isAlive()
                && Arrays.stream(thread.getStackTrace())
                        .noneMatch(frame -> frame.getMethodName().equals("wait"))) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    private void reclaimAndAtFirstReference(Runnable action) {
        reclaimAndAt(engine().counters().newSegments() + 1, action);
    }

    /** A reclaim advances once for each location, and then once for each reference. */
    private void reclaimAndAt(long advance, Runnable action) {
        var count = new AtomicLong();
        engine().upkeep().reclaim(Thoroughness.THOROUGH, new Progress() {
            @Override
            public void begin(String stage, long totalBytes) {}

            @Override
            public void advance(long bytes) {
                if (count.incrementAndGet() == advance) {
                    action.run();
                }
            }
        });
        assertThat(count).hasValueGreaterThanOrEqualTo(advance);
    }
}
