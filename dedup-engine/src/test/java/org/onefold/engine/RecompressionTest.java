package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.RecompressionReport;

class RecompressionTest extends StoreFixture {
    private static final Duration WEEK = Duration.ofDays(7);

    @Test
    void onlyWhatIsOldEnoughShrinksAndOnlyOnce() {
        byte[] old = Samples.prose(1, 200_000);
        Manifest manifest = put(ALICE, Domain.DEFAULT, old);
        assertThat(engine().upkeep().isRecompressionDue(WEEK)).isTrue();
        assertThat(recompress().segments()).isZero();
        assertThat(engine().upkeep().isRecompressionDue(WEEK)).isFalse();

        passTime(WEEK);
        put(BOB, new Domain(1), Samples.prose(2, 200_000));
        Census before = engine().census();
        RecompressionReport plan = engine().upkeep().planRecompression(WEEK, Progress.UNWATCHED);
        assertThat(engine().census().store()).isEqualTo(before.store());

        assertThat(recompress()).isEqualTo(plan);
        reclaim();
        assertThat(plan.savedBytes()).isGreaterThan(before.of(ALICE).storedBytes() / 32);
        assertThat(engine().census().of(ALICE).storedBytes())
                .isEqualTo(before.of(ALICE).storedBytes() - plan.savedBytes());
        assertThat(engine().census().of(BOB)).isEqualTo(before.of(BOB));
        assertThat(engine().upkeep().isRecompressionDue(WEEK)).isFalse();
        closeEngine();
        assertContent(manifest, old);
        assertThat(segmentsAddedBy(old)).isZero();
    }

    @Test
    void aStoppedRunIsResumedAfterARestart() {
        put(Samples.prose(1, 200_000));
        recompress();
        passTime(WEEK);
        long all = engine().upkeep().planRecompression(WEEK, Progress.UNWATCHED).segments();
        var asked = new AtomicInteger();

        long first = engine().upkeep()
                .recompress(WEEK, () -> asked.incrementAndGet() > 10, Progress.UNWATCHED)
                .segments();
        closeEngine();

        assertThat(first).isBetween(1L, 10L);
        assertThat(recompress().segments()).isEqualTo(all - first);
    }

    private RecompressionReport recompress() {
        return engine().upkeep().recompress(WEEK, () -> false, Progress.UNWATCHED);
    }

    private void passTime(Duration time) {
        closeEngine();
        options.clock(Clock.offset(options.clock, time));
    }
}
