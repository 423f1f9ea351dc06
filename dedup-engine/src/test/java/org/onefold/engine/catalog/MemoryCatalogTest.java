package org.onefold.engine.catalog;

import java.nio.file.Path;
import org.onefold.engine.internal.base.disk.PowerCutOutcome;
import org.onefold.engine.internal.base.disk.SimulatedDisk;
import org.onefold.engine.internal.catalog.Catalog;

class MemoryCatalogTest extends CatalogContract {
    private SimulatedDisk disk = new SimulatedDisk();

    @Override
    protected Catalog open() {
        disk.syncDirectory(Path.of("/"));
        disk = disk.afterPowerCut(PowerCutOutcome.NONE);
        return new MemoryCatalog(disk, Path.of("/catalog"));
    }
}
