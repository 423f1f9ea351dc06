package org.onefold.engine.internal.base.pack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.Concurrently;
import org.onefold.engine.Samples;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.base.disk.AppendableFile;

/** The tests that every pack store implementation must pass. */
public abstract class PackStoreContract {
    private static final byte[] BYTES = Samples.random(1, 1000);

    PackStore packs;

    /** Opens a pack store: empty the first time in each test, and the same one after that. */
    protected abstract PackStore open();

    @BeforeEach
    void openPacks() {
        packs = open();
    }

    @AfterEach
    void closePacks() {
        packs.close();
    }

    @Test
    void appendsCanBeReadAtOnce() {
        try (AppendableFile pack = packs.create(1)) {
            pack.append(new byte[] {1, 2, 3});
            assertThat(packs.read(1, 1, 2)).containsExactly(2, 3);
            pack.append(new byte[] {4, 5});
            assertThat(packs.read(1, 2, 3)).containsExactly(3, 4, 5);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 4095, 4096, 1L << 32, Long.MAX_VALUE})
    void aSyncedPackSurvivesReopening(long number) {
        store(number, BYTES);
        packs.close();
        packs = open();

        assertThat(packs.list()).isEqualTo(Map.of(number, 1000L));
        assertThat(packs.read(number, 0, 1000)).isEqualTo(BYTES);
    }

    @Test
    void appendsGoOnFromWhereAPackWasTruncated() {
        try (AppendableFile pack = packs.create(1)) {
            pack.append(new byte[] {1, 2, 3, 4});
            pack.truncate(1);
            pack.append(new byte[] {5});
            pack.sync();
        }

        assertThat(packs.list()).isEqualTo(Map.of(1L, 2L));
        assertThat(packs.read(1, 0, 2)).containsExactly(1, 5);
    }

    @Test
    void aPutPackAppearsWholeAndSurvivesReopening() {
        packs.put(5000, out -> {
            out.append(BYTES);
            assertThat(packs.list()).isEmpty();
            out.append(BYTES);
        });
        packs.close();
        packs = open();

        assertThat(packs.list()).isEqualTo(Map.of(5000L, 2000L));
        assertThat(packs.read(5000, 1000, 1000)).isEqualTo(BYTES);
    }

    @Test
    void aPutThatFailsLeavesItsNumberFree() {
        assertThatThrownBy(() -> packs.put(1, out -> {
                    out.append(BYTES);
                    throw new IllegalStateException("given up");
                }))
                .hasMessage("given up");
        assertThat(packs.list()).isEmpty();

        packs.put(1, out -> out.append(new byte[1]));
        assertThat(packs.list()).isEqualTo(Map.of(1L, 1L));
    }

    @Test
    void aPackIsNeverOverwritten() {
        store(1, BYTES);

        assertThatThrownBy(() -> store(1, new byte[5])).isInstanceOf(StoreException.class);
        assertThat(packs.read(1, 0, 1000)).isEqualTo(BYTES);
    }

    @Test
    void missingBytesAreDamageThatNamesThePack() {
        store(1, BYTES);

        assertThatThrownBy(() -> packs.read(1, 1, 1000))
                .isInstanceOf(DamagedException.class)
                .hasMessageContaining(packs.name(1));
        assertThatThrownBy(() -> packs.read(2, 0, 1))
                .isInstanceOf(DamagedException.class)
                .hasMessageContaining(packs.name(2));
    }

    @Test
    void aDeletedPackIsGoneEvenIfItWasJustRead() {
        store(1, BYTES);
        store(2, BYTES);
        packs.read(1, 0, 1);

        packs.delete(1);
        packs.delete(1);

        assertThat(packs.list()).containsOnlyKeys(2L);
        assertThatThrownBy(() -> packs.read(1, 0, 1)).isInstanceOf(DamagedException.class);
    }

    @Test
    void manyThreadsReadManyPacks() {
        int count = 300;
        for (int number = 1; number <= count; number++) {
            store(number, Samples.random(number, 8));
        }

        Concurrently.run(4, thread -> {
            new Random(thread)
                    .ints(600, 1, count + 1)
                    .forEach(number -> assertThat(packs.read(number, 0, 8)).isEqualTo(Samples.random(number, 8)));
            return thread;
        });
    }

    private void store(long number, byte[] bytes) {
        try (AppendableFile pack = packs.create(number)) {
            pack.append(bytes);
            pack.sync();
        }
    }
}
