package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.onefold.engine.fault.DamagedException;

class MatchingTest extends StoreFixture {
    private static final int BYTES = 1 << 20;

    private final Random random = new Random(1);
    private final byte[] original = Samples.random(1, BYTES);

    @BeforeEach
    void useTheDefaultSegmentSize() {
        options = new EngineOptions(directory);
    }

    @Test
    void aContentWithEditsInEverySegmentTakesLittle() {
        put(original);

        assertThat(bytesAddedBy(Edits.of(original, 200, random))).isLessThan(BYTES / 50);
        assertThat(engine().counters().knownSegments()).isZero();
        assertThat(engine().census().store().dedupRatio()).isGreaterThan(1.95);
    }

    @Test
    void matchingCanBeSwitchedOff() {
        options.matching(false);
        put(original);

        assertThat(bytesAddedBy(Edits.of(original, 200, random))).isGreaterThan(BYTES * 9 / 10);
    }

    @Test
    void basesAreFoundAfterARestartAndAfterTheIndexIsLost() throws IOException {
        put(original);
        closeEngine();
        assertThat(bytesAddedBy(Edits.of(original, 200, random))).isLessThan(BYTES / 50);
        closeEngine();
        Files.delete(indexFile());
        assertThat(bytesAddedBy(Edits.of(original, 200, random))).isLessThan(BYTES / 25);
    }

    @Test
    void matchesReachAcrossTheSeamsOfParts() {
        for (int from = 0; from < BYTES; from += BYTES / 4) {
            put(Arrays.copyOfRange(original, from, from + BYTES / 4));
        }
        long added = 0;
        for (int from = 0; from < BYTES; from += 300_000) {
            added += bytesAddedBy(Arrays.copyOfRange(original, from, Math.min(BYTES, from + 300_000)));
        }
        assertThat(added).isLessThan(BYTES / 50);
    }

    @Test
    void smallContentsMatchToo() {
        byte[] small = Samples.random(2, 2000);
        put(small);

        assertThat(bytesAddedBy(Samples.flipped(small, 700))).isLessThan(100);
    }

    @Test
    void anotherDomainGetsNoBase() {
        put(original);
        put(BOB, new Domain(7), Edits.of(original, 200, random));

        assertThat(engine().counters().deltas()).isZero();
    }

    @Test
    void anAccountsFiguresIncludeTheBasesThatItNeeds() {
        Manifest first = put(original);
        put(BOB, Domain.DEFAULT, Edits.of(original, 200, random));

        assertThat(engine().census().of(BOB).storedBytes()).isGreaterThan(BYTES);
        assertThat(engine().census().of(BOB).exclusiveBytes()).isBetween(1L, BYTES / 50L);
        assertThat(engine().census().of(ALICE).exclusiveBytes()).isZero();
        release(ALICE, first);
        assertThat(engine().census().reclaimableBytes()).isZero();
    }

    @Test
    void lateGenerationsCostNoMoreThanThoseInTheMiddle() {
        byte[] content = Samples.text(1, BYTES / 2);
        long[] hundreds = new long[3];
        for (int generation = 0; generation < 300; generation++) {
            content = Edits.of(content, 40, random);
            hundreds[generation / 100] += bytesAddedBy(content);
        }
        assertThat(hundreds[2]).isLessThan(hundreds[1] * 13 / 10);
        assertThat(hundreds[2] / 100).isLessThan(BYTES / 2 / 25);
    }

    @Test
    void aDamagedDeltaOrBaseIsAnErrorAndNeverWrongBytes() throws IOException {
        put(Arrays.copyOf(original, 3000));
        Manifest second = put(Samples.flipped(Arrays.copyOf(original, 3000), 1500));
        assertThat(engine().counters().deltas()).isOne();
        closeEngine();
        Path pack = packFiles().get(0);
        byte[] intact = Files.readAllBytes(pack);

        for (int fromEnd : new int[] {1, 5, 6, 9, 12, 15, 18, 30, 60, 1000}) {
            Files.write(pack, Samples.flipped(intact, intact.length - fromEnd));
            assertThatThrownBy(() -> read(second, 0, 10)).isInstanceOf(DamagedException.class);
            closeEngine();
        }
    }

    private long bytesAddedBy(byte[] content) {
        long before = engine().counters().packBytes();
        assertContent(put(content), content);
        return engine().counters().packBytes() - before;
    }
}
