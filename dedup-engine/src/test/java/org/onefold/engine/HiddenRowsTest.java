package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.job.Progress;

/** One changed bit in an LMDB page header hides rows, and every remaining row still has a valid checksum. */
class HiddenRowsTest extends StoreFixture {
    private final Map<String, ByteBuffer> objects = new HashMap<>();
    private Path copy;

    @BeforeEach
    void storeObjects() {
        copy = directory.resolveSibling("copy");
        options.copyTo(copy);
        options.packBytes = 4 << 10;
        for (int i = 0; i < 300; i++) {
            byte[] content = Samples.random(i, 1000);
            NamedContents.put(engine(), "object " + i, content);
            objects.put("object " + i, ByteBuffer.wrap(content));
        }
        closeEngine();
    }

    @ParameterizedTest
    @ValueSource(ints = {130, 255})
    void reclaimDeletesNothingAndRepairBringsEverythingBack(int table) throws IOException {
        List<Path> packs = files(directory.getParent(), ".pack");
        LmdbFiles.hideRows(catalogFile(), new Table(table), 16);

        assertThatThrownBy(this::reclaim).isInstanceOf(StoreException.class).hasMessageContaining("is damaged");
        closeEngine();
        assertThat(files(directory.getParent(), ".pack")).isEqualTo(packs);

        assertThat(Repair.run(options, false).loss()).isEmpty();
        reclaim();
        assertThat(NamedContents.readAll(engine())).isEqualTo(objects);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 130, 255})
    void checkReportsTheCatalog(int table) throws IOException {
        LmdbFiles.hideRows(catalogFile(), new Table(table), 1);

        assertThatThrownBy(() -> engine().upkeep().check(Progress.UNWATCHED))
                .isInstanceOf(DamagedException.class)
                .hasMessageContaining("table " + table);
    }

    /** A snapshot of the damaged catalog would replace the only other record of the hidden rows. */
    @Test
    void noSnapshotIsTakenFromIt() throws IOException {
        LmdbFiles.hideRows(catalogFile(), EngineTables.REFERENCES, 16);
        List<Path> snapshots = files(directory, ".snapshot");

        assertThatThrownBy(() -> engine().components()
                        .catalog()
                        .checkpointer()
                        .orElseThrow()
                        .takeSnapshot())
                .isInstanceOf(StoreException.class);

        assertThat(files(directory, ".snapshot")).isEqualTo(snapshots);
    }
}
