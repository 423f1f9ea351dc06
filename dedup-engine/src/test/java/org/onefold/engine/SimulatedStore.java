package org.onefold.engine;

import java.nio.file.Path;
import org.onefold.engine.catalog.MemoryCatalog;
import org.onefold.engine.internal.base.disk.SimulatedDisk;
import org.onefold.engine.internal.dedup.index.NoOpIndexFile;
import org.onefold.engine.internal.layout.TargetAddress;

/** A store of small segments and packs that lies wholly on a {@link SimulatedDisk}. */
public final class SimulatedStore {
    public static final Path DIRECTORY = Path.of("/first/data");
    public static final Path COPY = Path.of("/second/copy");

    private SimulatedStore() {}

    public static EngineOptions options(SimulatedDisk disk, boolean withCopy) {
        var options = new EngineOptions(DIRECTORY).disk(disk).meanSegmentBytes(StoreFixture.MEAN_BYTES);
        options.copy = withCopy ? new TargetAddress.Directory(COPY) : null;
        options.packBytes = 10 << 10;
        options.catalog = file -> new MemoryCatalog(disk, file);
        options.index = (files, path, descriptor) -> new NoOpIndexFile();
        return options;
    }
}
