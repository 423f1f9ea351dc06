package org.onefold.engine;

import java.util.Objects;
import org.onefold.engine.catalog.Catalog;
import org.onefold.engine.cut.SegmentSize;
import org.onefold.engine.descriptor.Descriptor;
import org.onefold.engine.disk.Disk;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.layout.Layout;
import org.onefold.engine.layout.StoreFiles;

/** Keeps a start from mistaking a damaged store for a new one, or the parts of two stores for one. */
final class StartChecks {
    private final EngineOptions options;
    private final Disk disk;
    private final StoreFiles files;
    private final Layout own;

    StartChecks(EngineOptions options, StoreFiles files) {
        this.options = options;
        this.disk = options.disk;
        this.files = files;
        this.own = files.own();
    }

    Catalog openCatalog() {
        if (disk.size(own.catalog()) == 0 && files.holdAStore()) {
            throw catalogIsLost();
        }
        disk.createDirectory(own.lmdb());
        return options.catalog.apply(own.catalog());
    }

    /** Returns the store's descriptor, creating the store if it has none. */
    Descriptor describe(Catalog catalog) {
        Descriptor descriptor = Descriptor.read(catalog);
        if (descriptor == null) {
            if (files.holdAStore()) {
                throw catalogIsLost();
            }
            descriptor = Descriptor.random(Objects.requireNonNullElse(options.segmentSize, SegmentSize.DEFAULT));
            descriptor.write(catalog);
        }
        for (Layout layout : files.layouts()) {
            Descriptor inFile = Descriptor.read(disk, layout.descriptor());
            if (inFile == null) {
                // The catalog's name first, so that the file's presence proves that there was a catalog.
                disk.syncDirectory(own.lmdb());
                disk.syncDirectory(own.root());
                descriptor.write(disk, layout.descriptor());
            } else if (!inFile.isOfSameStore(descriptor)) {
                throw new StoreException(own.catalog() + " belongs to another store than " + layout.descriptor());
            }
            // Also makes durable the directories that a killed start created.
            disk.syncDirectory(layout.root());
        }
        if (options.segmentSize != null && !options.segmentSize.equals(descriptor.segmentSize())) {
            throw new StoreException(own.root() + " was created with a mean segment size of "
                    + descriptor.segmentSize().meanBytes() + " bytes, which cannot be changed to "
                    + options.segmentSize.meanBytes());
        }
        return descriptor;
    }

    private DamagedException catalogIsLost() {
        return new DamagedException(own.catalog().toString(), "it is missing or empty, but this is not a new store");
    }
}
