package org.onefold.engine.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.Concurrently;
import org.onefold.engine.Samples;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.catalog.Catalog;

/** The tests that every catalog implementation must pass. */
public abstract class CatalogContract {
    private static final Table TABLE = new Table(1);
    private static final Table OTHER = new Table(2);
    private static final byte[] A = {'a'};
    private static final byte[] B = {'b'};

    private Catalog catalog;

    /** Opens a catalog: empty the first time in each test, and the same one after that. */
    protected abstract Catalog open();

    @BeforeEach
    void openCatalog() {
        catalog = open();
    }

    @AfterEach
    void closeCatalog() {
        catalog.close();
    }

    @Test
    void keysSortAsUnsignedBytesWithinTheirTable() {
        for (String key : List.of("ff", "80", "", "7fff", "00", "7f", "0000")) {
            write(writer -> writer.put(TABLE, HexFormat.of().parseHex(key), A));
        }
        write(writer -> writer.put(OTHER, A, A));

        assertThat(keys(new byte[0], new byte[0])).containsExactly("", "00", "0000", "7f", "7fff", "80", "ff");
        assertThat(keys(new byte[0], new byte[] {0x7f, 0})).containsExactly("7fff", "80", "ff");
        assertThat(keys(new byte[] {0x7f}, new byte[0])).containsExactly("7f", "7fff");
        assertThat(keys(new byte[] {0x7f}, new byte[] {-1})).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void longKeysWithSharedPrefixesBehaveLikeASortedMap(long seed) {
        var model = new CatalogModel(seed, TABLE, OTHER);
        for (int round = 0; round < 20; round++) {
            write(model::change);
            if (round % 5 == 4) {
                reopen();
            }
            catalog.read(model::check);
        }
    }

    @Test
    void aKeyOverTheLimitIsRefused() {
        assertThatThrownBy(() -> write(writer -> writer.put(TABLE, new byte[Catalog.MAX_KEY_BYTES + 1], A)))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void valuesOfAnySizeSurviveReopening() {
        byte[] large = Samples.random(1, 1 << 20);
        write(writer -> writer.put(TABLE, A, large));
        write(writer -> writer.put(TABLE, B, new byte[0]));
        reopen();

        assertThat(get(A)).isEqualTo(large);
        assertThat(get(B)).isEmpty();
    }

    @Test
    void aWriteThatThrowsChangesNothing() {
        write(writer -> writer.put(TABLE, A, A));

        assertThatThrownBy(() -> catalog.write(CatalogContract::changeAndThrow)).hasMessage("refused");
        assertThat(keys(new byte[0], new byte[0])).containsExactly("61");
    }

    @Test
    void anAttemptThatThrowsUndoesOnlyItsOwnChanges() {
        write(writer -> {
            writer.put(TABLE, A, A);
            assertThatThrownBy(() -> writer.attempt(CatalogContract::changeAndThrow))
                    .hasMessage("refused");
            writer.attempt(inner -> {
                inner.put(TABLE, new byte[] {'c'}, inner.get(TABLE, A));
                return true;
            });
        });

        assertThat(keys(new byte[0], new byte[0])).containsExactly("61", "63");
    }

    @Test
    void aReadSeesNeitherUnfinishedNorLaterWrites() {
        byte[] seen = catalog.read(reader -> {
            reader.get(TABLE, B);
            CompletableFuture.runAsync(() -> write(writer -> {
                        writer.put(TABLE, A, A);
                        assertThat(CompletableFuture.supplyAsync(() -> get(A), task -> new Thread(task).start())
                                        .join())
                                .isNull();
                    }))
                    .join();
            return reader.get(TABLE, A);
        });

        assertThat(seen).isNull();
        assertThat(get(A)).isEqualTo(A);
    }

    @Test
    void writesFromManyThreadsLoseNoUpdate() {
        write(writer -> writer.put(TABLE, A, new byte[1]));

        Concurrently.run(8, thread -> {
            for (int i = 0; i < 10; i++) {
                write(writer -> writer.put(TABLE, A, new byte[] {(byte) (writer.get(TABLE, A)[0] + 1)}));
            }
            return thread;
        });

        assertThat(get(A)).containsExactly(80);
    }

    @Test
    void aClosedCatalogRefusesTransactions() {
        catalog.close();

        assertThatThrownBy(() -> get(A)).isInstanceOf(StoreException.class);
        assertThatThrownBy(() -> write(writer -> {})).isInstanceOf(StoreException.class);
    }

    private static boolean changeAndThrow(CatalogWriter writer) {
        writer.delete(TABLE, A);
        writer.put(TABLE, B, B);
        throw new IllegalStateException("refused");
    }

    private void reopen() {
        catalog.close();
        catalog = open();
    }

    private void write(Consumer<CatalogWriter> work) {
        catalog.write(writer -> {
            work.accept(writer);
            return true;
        });
    }

    private byte[] get(byte[] key) {
        return catalog.read(reader -> reader.get(TABLE, key));
    }

    private List<String> keys(byte[] prefix, byte[] from) {
        return catalog.read(reader -> {
            List<String> keys = new ArrayList<>();
            reader.scan(
                    TABLE, prefix, from, (key, value) -> keys.add(HexFormat.of().formatHex(key)));
            return keys;
        });
    }
}
