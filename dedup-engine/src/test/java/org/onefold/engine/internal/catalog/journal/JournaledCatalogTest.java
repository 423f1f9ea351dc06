package org.onefold.engine.internal.catalog.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.onefold.engine.catalog.CatalogContract;
import org.onefold.engine.catalog.MemoryCatalog;
import org.onefold.engine.internal.base.disk.DiskReserve;
import org.onefold.engine.internal.base.disk.PowerCutOutcome;
import org.onefold.engine.internal.base.disk.SimulatedDisk;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.codec.compress.Compression;
import org.onefold.engine.internal.codec.crypto.Sealer;
import org.onefold.engine.segment.SegmentSize;

/** Each reopening loses the catalog, so the journal alone has to satisfy the contract. */
class JournaledCatalogTest extends CatalogContract {
    private static final Path JOURNAL = Path.of("/disk/journal");

    private final Descriptor descriptor = Descriptor.random(SegmentSize.DEFAULT, false);
    private final Compression compression = new Compression();
    private SimulatedDisk disk = new SimulatedDisk();

    @Override
    protected Catalog open() {
        disk = disk.afterPowerCut(PowerCutOutcome.NONE);
        var files = new JournalFiles(
                PackStore.inDirectory(disk, JOURNAL, "log"), PackStore.inDirectory(disk, JOURNAL, "snapshot"));
        var underlying = new MemoryCatalog(new SimulatedDisk(), Path.of("/catalog"));
        if (files.lastNumber() > 0) {
            assertThat(JournalReplay.rebuild(files, Sealer.NONE, compression, underlying))
                    .isEmpty();
            JournalReplay.restartJournal(files, underlying, JournalReplay.sequence(underlying));
        } else {
            TableDigests.reset(underlying);
        }
        return new JournaledCatalog(
                underlying,
                files,
                new JournalEnd(disk, List.of(), descriptor.id()),
                descriptor,
                compression,
                new DiskReserve(disk, List.of(JOURNAL.getParent()), 1));
    }

    @AfterEach
    void closeCompression() {
        compression.close();
    }
}
