package org.onefold.engine.internal.layout;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.StoredDescriptor;
import org.onefold.engine.internal.catalog.TableScan;
import org.onefold.engine.internal.catalog.journal.TableDigests;
import org.onefold.engine.segment.SegmentSize;

/** Keeps a start from mistaking a damaged store for a new one, or the parts of two stores for one. */
public final class StoreOpener {
    private final StoreSettings settings;
    private final Disk disk;
    private final StoreFiles files;
    private final DirectoryLayout own;

    public StoreOpener(StoreSettings settings, StoreFiles files) {
        this.settings = settings;
        this.disk = settings.disk();
        this.files = files;
        this.own = files.own();
    }

    public Catalog openCatalog() {
        if (disk.size(own.catalog()) == 0 && files.holdAStore()) {
            throw catalogIsLost();
        }
        disk.createDirectory(own.lmdb());
        return settings.catalog().apply(own.catalog());
    }

    /** Returns the store's descriptor, creating the store if it has none. */
    public Descriptor describe(Catalog catalog) {
        StoredDescriptor inCatalog = StoredDescriptor.read(catalog);
        boolean isNew = !files.holdAStore()
                && TableScan.from(catalog, EngineTables.SEQUENCES, new byte[0]).isEmpty()
                && TableScan.from(catalog, EngineTables.JOURNAL_MARK, new byte[0])
                        .isEmpty();
        Descriptor descriptor = isNew ? create(catalog) : unlock(inCatalog);
        // The catalog's name first, so that a descriptor's file proves that there was a catalog. This also makes
        // durable the directories that a killed start created.
        disk.syncDirectory(own.lmdb());
        files.layouts().forEach(layout -> disk.syncDirectory(layout.root()));
        files.descriptors().complete(descriptor, settings.masterKey());
        settings.requireSegmentSize(descriptor, own.root().toString());
        return descriptor;
    }

    private Descriptor create(Catalog catalog) {
        Descriptor descriptor = Descriptor.random(
                Objects.requireNonNullElse(settings.segmentSize(), SegmentSize.DEFAULT), settings.masterKey() != null);
        // A creation that was cut short may have left a descriptor.
        TableDigests.compute(catalog).writeAlong(catalog, descriptor.stored(null)::write);
        return descriptor;
    }

    private Descriptor unlock(@Nullable StoredDescriptor inCatalog) {
        if (inCatalog == null) {
            throw catalogIsLost();
        }
        if (settings.packs() != null && !files.holdAStore()) {
            throw new StoreException(
                    settings.packs() + " holds no store, so it is not where " + own.root() + " keeps its packs");
        }
        files.descriptors().requireOneStore(inCatalog);
        Descriptor descriptor = inCatalog.isEncrypted()
                ? files.descriptors().unlock(settings.masterKey())
                : DescriptorFiles.unlock(own.root().toString(), List.of(inCatalog), settings.masterKey());
        if (descriptor == null) {
            throw new StoreException(
                    own.root() + " is encrypted, but its file named store, which holds its secret, and the spare"
                            + " in its journal are both lost; restore one from a backup, or name the second copy");
        }
        return descriptor;
    }

    private DamagedException catalogIsLost() {
        return new DamagedException(own.catalog().toString(), "it is missing or empty, but this is not a new store");
    }
}
