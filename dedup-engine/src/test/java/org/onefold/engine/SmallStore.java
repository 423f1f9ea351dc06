package org.onefold.engine;

import java.io.IOException;
import java.nio.file.Path;
import org.onefold.engine.internal.base.disk.UnsyncedDisk;
import org.onefold.engine.internal.catalog.lmdb.LmdbCatalog;

/** A store of small segments and packs on real files and real LMDB. It skips syncs, so it opens hundreds of times quickly. */
public final class SmallStore {
    private SmallStore() {}

    public static EngineOptions options(Path directory, int packBytes) {
        var options = new EngineOptions(directory)
                .meanSegmentBytes(StoreFixture.MEAN_BYTES)
                .memoryBytes(16 << 20)
                .disk(new UnsyncedDisk());
        options.packBytes = packBytes;
        options.catalog = LmdbCatalog::openUnsynced;
        return options;
    }

    public static void delete(Path root) throws IOException {
        StoreFixture.deleteTree(root);
    }
}
