package org.onefold.engine.internal.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.lmdb.LmdbCatalog;

class AccountReferencesTest {
    private static final int ROWS = 5 * AccountReferences.ROWS_PER_RANGE;

    private Catalog rows;
    private final ManifestNodes noNodes = new ManifestNodes(null, null, null);
    private int reads;
    private Runnable afterRead = () -> {};

    private final Catalog watched = new Catalog() {
        @Override
        public <T> T read(Function<CatalogReader, T> work) {
            reads++;
            T result = rows.read(work);
            afterRead.run();
            return result;
        }

        @Override
        public <T> T write(Function<CatalogWriter, T> work) {
            return rows.write(work);
        }

        @Override
        public void close() {}
    };

    private AccountReferences references = new AccountReferences(watched, noNodes, 1 << 20);

    @BeforeEach
    void open(@TempDir Path directory) {
        rows = LmdbCatalog.openUnsynced(directory.resolve("catalog.mdb"));
    }

    @AfterEach
    void close() {
        rows.close();
    }

    @Test
    void onlyChangedRangesAreReadAgain() {
        change(1, LongStream.rangeClosed(1, ROWS).toArray());
        references.usageByAccount();
        reads = 0;

        change(-1, 7);

        assertThat(references.usageByAccount().get(1L).objects()).isEqualTo(ROWS - 1);
        assertThat(reads).isEqualTo(1);
    }

    @Test
    void aChangeJustAfterItsRangeWasReadIsInTheNextCount() {
        change(1, 1);
        afterRead = () -> change(1, 2);
        references.usageByAccount();
        afterRead = () -> {};

        assertThat(references.usageByAccount().get(1L).segments().stream()).containsExactly(1L, 2L);
    }

    @Test
    void withoutACacheChangesNeedNotBeReported() {
        var uncached = new AccountReferences(rows, noNodes, 0);
        assertThat(uncached.usageByAccount()).isEmpty();

        change(1, LongStream.rangeClosed(1, ROWS).toArray());

        assertThat(uncached.usageByAccount().get(1L).objects()).isEqualTo(ROWS);
    }

    @ParameterizedTest
    @CsvSource({"1, 1000000", "2, 1000000", "3, 6000"})
    void itAgreesWithAListAsRangesGrowSplitAndEmpty(long seed, long memoryBytes) {
        references = new AccountReferences(rows, noNodes, memoryBytes);
        var random = new Random(seed);
        List<Long> model = new ArrayList<>(List.of(1L));
        change(1, 1);
        for (int step = 0; step < 30; step++) {
            long from = 2L + random.nextInt(4 * ROWS);
            long end = from + 1 + random.nextInt(2 * ROWS);
            if (random.nextInt(3) > 0) {
                long[] added = random.longs(random.nextInt(ROWS / 2), from, end).toArray();
                change(1, added);
                LongStream.of(added).forEach(model::add);
            } else {
                change(
                        -1,
                        model.stream()
                                .mapToLong(Long::longValue)
                                .filter(n -> n >= from && n < end)
                                .toArray());
                model.removeIf(number -> number >= from && number < end);
            }

            AccountUsage usage = references.usageByAccount().get(1L);
            assertThat(usage.objects()).isEqualTo(model.size());
            assertThat(usage.logicalBytes()).isEqualTo(10L * model.size());
            assertThat(usage.segments().stream().toArray())
                    .isEqualTo(model.stream()
                            .mapToLong(Long::longValue)
                            .distinct()
                            .sorted()
                            .toArray());
        }
    }

    /** Changes the reference count of one single-segment object for each number. */
    private void change(long by, long... numbers) {
        List<ManifestEntry> manifests = LongStream.of(numbers)
                .<ManifestEntry>mapToObj(number -> new ManifestEntry.Extent(number, 1, 0, 10, false))
                .toList();
        rows.write(writer -> {
            manifests.forEach(manifest -> References.add(writer, 1, manifest, by));
            return true;
        });
        manifests.forEach(manifest -> references.onChanged(References.key(1, manifest)));
    }
}
