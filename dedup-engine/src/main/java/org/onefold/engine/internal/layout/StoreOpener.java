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

/**
 * Opens or creates a standalone store's catalog and descriptor. Its checks keep a damaged store from being mistaken for
 * a new one, and the parts of two stores from being mistaken for one.
 */
public final class StoreOpener {
    private final StoreSettings settings;
    private final Disk disk;
    private final StoreFiles files;
    private final DirectoryLayout layout;

    public StoreOpener(StoreSettings settings, StoreFiles files) {
        this.settings = settings;
        this.disk = settings.disk();
        this.files = files;
        this.layout = files.dataLayout();
    }

    public Catalog openCatalog() {
        if (disk.size(layout.catalog()) == 0 && files.containsStore()) {
            throw catalogIsLost();
        }
        disk.createDirectory(layout.lmdb());
        return settings.catalog().apply(layout.catalog());
    }

    /** Returns the store's descriptor, creating the store if it has none. */
    public Descriptor loadOrCreateDescriptor(Catalog catalog) {
        StoredDescriptor inCatalog = StoredDescriptor.read(catalog);
        boolean isNew = !files.containsStore()
                && TableScan.from(catalog, EngineTables.SEQUENCES, new byte[0]).isEmpty()
                && TableScan.from(catalog, EngineTables.JOURNAL_POSITION, new byte[0])
                        .isEmpty();
        Descriptor descriptor = isNew ? create(catalog) : unlock(inCatalog);
        // Sync the catalog's directory entry first, so that a descriptor file proves that there was a catalog. This
        // also makes durable any directories that a killed startup created.
        disk.syncDirectory(layout.lmdb());
        files.layouts().forEach(layout -> disk.syncDirectory(layout.root()));
        files.descriptors().writeAll(descriptor, settings.masterKey());
        settings.requireSegmentSize(descriptor, layout.root().toString());
        return descriptor;
    }

    private Descriptor create(Catalog catalog) {
        Descriptor descriptor = Descriptor.random(
                Objects.requireNonNullElse(settings.segmentSize(), SegmentSize.DEFAULT), settings.masterKey() != null);
        // An interrupted creation may have left a descriptor row, so compute the digests from the existing rows.
        TableDigests.compute(catalog).writeWithChanges(catalog, descriptor.stored(null)::write);
        return descriptor;
    }

    private Descriptor unlock(@Nullable StoredDescriptor inCatalog) {
        if (inCatalog == null) {
            throw catalogIsLost();
        }
        if (settings.packs() != null && !files.containsStore()) {
            throw new StoreException(
                    settings.packs() + " holds no store, so it is not where " + layout.root() + " keeps its packs");
        }
        files.descriptors().requireOneStore(inCatalog);
        Descriptor descriptor = inCatalog.isEncrypted()
                ? files.descriptors().unlock(settings.masterKey())
                : DescriptorFiles.unlock(layout.root().toString(), List.of(inCatalog), settings.masterKey());
        if (descriptor == null) {
            throw new StoreException(
                    layout.root()
                            + " is encrypted, but the file \"store\", which contains its secret, and the spare copy"
                            + " in its journal are both lost; restore one from a backup, or open the store with its second copy");
        }
        return descriptor;
    }

    private DamagedException catalogIsLost() {
        return new DamagedException(layout.catalog().toString(), "it is missing or empty, but this is not a new store");
    }
}
