package org.onefold.engine.internal.catalog.lmdb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lmdbjava.Env;
import org.lmdbjava.EnvFlags;
import org.onefold.engine.Samples;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.catalog.Catalog;

/** Without our checks, LMDB would crash the process or return wrong bytes on these files. */
class LmdbDamageTest {
    private static final Table TABLE = new Table(1);
    private static final byte[] KEY = "the only key".getBytes(US_ASCII);
    private static final byte[] VALUE = "the only value".getBytes(US_ASCII);

    private Path file;

    @BeforeEach
    void name(@TempDir Path directory) {
        file = directory.resolve("catalog.mdb");
    }

    @Test
    void aTruncatedFileIsRefused() throws IOException {
        write(writer -> writer.put(TABLE, KEY, Samples.random(1, 100_000)));
        byte[] whole = Files.readAllBytes(file);

        for (int length = 2048; length < whole.length; length += 2048) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertRefused();
        }
    }

    @Test
    void aFileOfAnotherKindIsRefused() throws IOException {
        Files.write(file, Samples.random(1, 100_000));

        assertRefused();
    }

    @ParameterizedTest
    @ValueSource(strings = {"only key", "only value"})
    void aChangedByteIsDetected(String where) throws IOException {
        write(writer -> writer.put(TABLE, KEY, VALUE));
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Samples.flipped(whole, new String(whole, ISO_8859_1).indexOf(where)));

        try (Catalog catalog = LmdbCatalog.open(file)) {
            assertThatThrownBy(() -> catalog.read(reader -> {
                        reader.scan(TABLE, new byte[0], (key, value) -> true);
                        return true;
                    }))
                    .isInstanceOf(DamagedException.class);
        }
    }

    /** Pages that one transaction both allocates and frees are never written, so an intact file can look truncated. */
    @Test
    void anIntactFileIsNeverRefused() throws IOException {
        var random = new Random(1);
        int shortFiles = 0;
        for (int round = 0; round < 120; round++) {
            if (round % 12 == 0) {
                Files.deleteIfExists(file);
            }
            int count = random.nextInt(1, 40 * (1 + round % 12));
            write(writer -> {
                for (int i = 0; i < count; i++) {
                    writer.put(TABLE, Samples.random(i, 8), new byte[random.nextInt(3000)]);
                }
                for (int i = random.nextInt(3); i < count; i++) {
                    writer.delete(TABLE, Samples.random(i, 8));
                }
            });
            shortFiles += endsBeforeItsLastPage() ? 1 : 0;
            LmdbCatalog.open(file).close();
        }
        assertThat(shortFiles).as("files that looked truncated").isPositive();
    }

    private boolean endsBeforeItsLastPage() throws IOException {
        try (var env = Env.create().setMapSize(1 << 30).open(file.toFile(), EnvFlags.MDB_NOSUBDIR)) {
            return Files.size(file) / env.stat().pageSize <= env.info().lastPageNumber;
        }
    }

    private void assertRefused() {
        assertThatThrownBy(() -> LmdbCatalog.open(file).close())
                .isInstanceOf(DamagedException.class)
                .hasMessageContaining(file.toString());
    }

    private void write(Consumer<CatalogWriter> work) {
        try (Catalog catalog = LmdbCatalog.open(file)) {
            catalog.write(writer -> {
                work.accept(writer);
                return true;
            });
        }
    }
}
