package org.onefold.engine;

import java.nio.file.Path;
import java.util.Objects;
import org.onefold.engine.catalog.Catalog;
import org.onefold.engine.cut.SegmentSize;
import org.onefold.engine.descriptor.Descriptor;
import org.onefold.engine.disk.Disk;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.pack.PackStore;

/** The layout of a store's directory, and the checks that keep a start from mistaking a damaged store for a new one. */
final class StoreDirectory {
    private final EngineOptions options;
    private final Disk disk;
    private final Path root;

    StoreDirectory(EngineOptions options) {
        this.options = options;
        this.disk = options.disk;
        this.root = options.directory;
    }

    Path packs() {
        return root.resolve("packs");
    }

    Path index() {
        return lmdb().resolve("index.mdb");
    }

    private Path lmdb() {
        return root.resolve("lmdb");
    }

    private Path catalog() {
        return lmdb().resolve("catalog.mdb");
    }

    private Path descriptor() {
        return root.resolve("store");
    }

    Disk.Held lock() {
        disk.createDirectories(root);
        Disk.Held lock = disk.tryLock(root.resolve("lock"));
        if (lock == null) {
            throw new StoreException(root + " is in use by another Onefold");
        }
        return lock;
    }

    Catalog openCatalog() {
        // The descriptor comes first, so that a store of a newer format is refused before anything touches it.
        if (Descriptor.read(disk, descriptor()) != null && disk.size(catalog()) == 0) {
            throw catalogIsLost();
        }
        disk.createDirectories(lmdb());
        return options.catalog.apply(catalog());
    }

    /** Returns the store's descriptor, creating the store if it has none. */
    Descriptor describe(Catalog catalog, PackStore packs) {
        Descriptor inFile = Descriptor.read(disk, descriptor());
        Descriptor descriptor = Descriptor.read(catalog);
        if (descriptor == null) {
            if (inFile != null || !packs.list().isEmpty()) {
                throw catalogIsLost();
            }
            descriptor = Descriptor.random(Objects.requireNonNullElse(options.segmentSize, SegmentSize.DEFAULT));
            descriptor.write(catalog);
        }
        if (inFile == null) {
            // Last, so that the file's presence proves that there was a catalog.
            disk.syncDirectory(lmdb());
            disk.syncDirectory(root);
            descriptor.write(disk, descriptor());
        } else if (!inFile.isOfSameStore(descriptor)) {
            throw new StoreException(catalog() + " belongs to another store than " + descriptor());
        }
        if (options.segmentSize != null && !options.segmentSize.equals(descriptor.segmentSize())) {
            throw new StoreException(root + " was created with a mean segment size of "
                    + descriptor.segmentSize().meanBytes() + " bytes, which cannot be changed to "
                    + options.segmentSize.meanBytes());
        }
        return descriptor;
    }

    private DamagedException catalogIsLost() {
        return new DamagedException(catalog().toString(), "it is missing or empty, but this is not a new store");
    }
}
