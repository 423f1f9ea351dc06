package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.TableScan;
import org.onefold.engine.internal.catalog.lmdb.LmdbCatalog;
import org.onefold.engine.internal.layout.TargetAddress;
import org.onefold.engine.model.Workload;

/**
 * Many threads use a real store while maintenance runs, and it must agree with a plain map. The seed in the test's name
 * fixes each thread's choices, though not how the threads interleave. {@code -Dmodel.seeds} runs more seeds.
 */
class ConcurrentModelTest extends StoreFixture {
    private static final int STARTS = 3;
    private static final int STEPS_PER_START = 70;

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("model.seeds", 4));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void theEngineAgreesWithTheModelWhileItReclaims(long seed, @TempDir Path copy) throws IOException {
        options.packBytes = 64 << 10;
        options.copy = seed % 4 == 0 ? new TargetAddress.Directory(copy) : null;
        options.verifyBytes(seed % 3 == 0);
        var workload = new Workload(seed);

        for (int start = 0; start < STARTS; start++) {
            workload.run(engine(), STEPS_PER_START);
            reclaim();
            assertThat(NamedContents.readAll(engine())).isEqualTo(workload.expected());
            assertThat(engine().counters().damagedSegments())
                    .as("segments taken for damaged")
                    .isZero();
            assertThat(engine().counters().healedSegments())
                    .as("segments taken for healed")
                    .isZero();
            closeEngine();
            if (start == 1) {
                deleteTree(directory.resolve("lmdb"));
                Repair.run(options, false);
            }
            assertThat(NamedContents.readAll(engine())).isEqualTo(workload.expected());
        }
        assertThat(workload.reclaims()).anyMatch(report -> report.compactedPacks() > 0);

        workload.removeAll(engine());
        reclaim();
        closeEngine();
        assertThat(packFiles()).isEmpty();
        assertThat(files(copy, ".pack")).isEmpty();
        try (Catalog catalog = LmdbCatalog.open(catalogFile())) {
            for (Table table : List.of(EngineTables.LOCATIONS, EngineTables.MANIFEST_NODES, EngineTables.REFERENCES)) {
                assertThat(TableScan.from(catalog, table, new byte[0]))
                        .as("%s", table)
                        .isEmpty();
            }
        }
    }
}
