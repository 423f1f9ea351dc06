package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.internal.base.disk.Disk;

class CensusTest extends StoreFixture {
    @Test
    void figuresAreExact() {
        Stored shared = store(ALICE, Samples.random(1, 100_000));
        Stored alices = store(ALICE, Samples.text(2, 50_000));
        Stored bobs = store(BOB, Samples.random(3, 20_000));
        refer(ALICE, shared.manifest);
        refer(BOB, shared.manifest);
        refer(BOB, Manifest.EMPTY);
        closeEngine();

        Census census = engine().census();

        long all = shared.bytes + alices.bytes + bobs.bytes;
        assertThat(census.of(ALICE))
                .isEqualTo(new Figures(3, 250_000, 150_000, shared.bytes + alices.bytes, alices.bytes));
        assertThat(census.of(BOB)).isEqualTo(new Figures(3, 120_000, 120_000, shared.bytes + bobs.bytes, bobs.bytes));
        assertThat(census.store()).isEqualTo(new Figures(6, 370_000, 170_000, all, all));
        assertThat(census.reclaimableBytes()).isZero();
        assertThat(census.diskBytes())
                .isEqualTo(Disk.local().size(directory) - Disk.local().size(directory.resolve("reserve")));
        assertThat(alices.bytes).as("compressed text").isLessThan(30_000);
    }

    @Test
    void draftsAreInNoFigureButAreNeeded() {
        Stored draft = store(Account.DRAFTS, Samples.random(1, 100_000));
        assertThat(engine().census().store()).isEqualTo(Figures.EMPTY);
        assertThat(engine().census().accounts()).isEmpty();
        assertThat(engine().census().reclaimableBytes()).isZero();

        refer(ALICE, draft.manifest);
        assertThat(engine().census().of(ALICE)).isEqualTo(new Figures(1, 100_000, 100_000, draft.bytes, 0));
        assertThat(engine().census().reclaimableBytes()).isZero();

        release(Account.DRAFTS, draft.manifest);
        assertThat(engine().census().of(ALICE).exclusiveBytes()).isEqualTo(draft.bytes);
    }

    @Test
    void spaceIsReclaimableOnceTheLastReferenceGoes() {
        Stored stored = store(ALICE, Samples.random(1, 100_000));
        refer(ALICE, stored.manifest);

        release(ALICE, stored.manifest);
        assertThat(engine().census().reclaimableBytes()).isZero();

        release(ALICE, stored.manifest);
        assertThat(engine().census().reclaimableBytes()).isEqualTo(stored.bytes);
        assertThat(engine().census().accounts()).isEmpty();
    }

    @Test
    void aSliceNeedsOnlyTheSegmentsThatItTouches() {
        slice(BOB, put(Samples.random(1, 100_000)), 50_000, 1);

        assertThat(engine().census().of(BOB).uniqueBytes()).isBetween(MEAN_BYTES / 4L, MEAN_BYTES * 4L);
    }

    @Test
    void moreReferencesThanOneTransactionReadsAreAllCounted() {
        try (Content content = open(put(Samples.random(1, 10_000)))) {
            List<Manifest> slices = IntStream.range(0, 9000)
                    .mapToObj(offset -> content.slice(offset, 2))
                    .toList();
            engine().commit(transaction -> {
                slices.forEach(slice -> transaction.refer(BOB, slice));
                return true;
            });
        }

        assertThat(engine().census().of(BOB).objects()).isEqualTo(9000);
        assertThat(engine().census().of(BOB).logicalBytes()).isEqualTo(18_000);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void cachedFiguresEqualThoseOfAFreshCount(long seed) {
        var random = new Random(seed);
        List<Map.Entry<Account, Manifest>> stored = new ArrayList<>();
        byte[] text = Samples.prose(seed, 200_000);
        for (int step = 1; step <= 40; step++) {
            Account account = random.nextBoolean() ? ALICE : BOB;
            if (stored.isEmpty() || random.nextBoolean()) {
                // Deltas, which a reclaim folds once their bases are dead.
                for (int edit = 0; edit < 30; edit++) {
                    text[random.nextInt(text.length)]++;
                }
                stored.add(Map.entry(account, put(account, Domain.DEFAULT, text)));
            } else {
                Map.Entry<Account, Manifest> oldest = stored.remove(0);
                release(oldest.getKey(), oldest.getValue());
                engine().census();
                reclaim();
            }
            Census cached = engine().census();
            if (step % 4 == 0) {
                closeEngine();
                Census fresh = engine().census();
                assertThat(cached.accounts()).as("step %d", step).isEqualTo(fresh.accounts());
                assertThat(cached.store()).as("step %d", step).isEqualTo(fresh.store());
            }
        }
    }

    private Stored store(Account account, byte[] content) {
        long before = engine().counters().packBytes();
        Manifest manifest = put(account, Domain.DEFAULT, content);
        return new Stored(manifest, engine().counters().packBytes() - before);
    }

    private record Stored(Manifest manifest, long bytes) {}
}
