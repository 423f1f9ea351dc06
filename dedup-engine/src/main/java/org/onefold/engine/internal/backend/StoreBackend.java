package org.onefold.engine.internal.backend;

import java.util.List;
import java.util.Optional;
import org.onefold.engine.internal.base.disk.DiskReserve;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.catalog.journal.DurableCatalog;
import org.onefold.engine.internal.codec.compress.Compression;
import org.onefold.engine.internal.layout.DirectoryLayout;
import org.onefold.engine.internal.layout.StoreSettings;
import org.onefold.engine.key.MasterKey;
import org.onefold.engine.resource.ResourceCloser;

/** The open catalog and pack store of one store, checked to belong together. */
public interface StoreBackend {
    Descriptor descriptor();

    PackStore packs();

    /** The local directories that the store writes to, the data directory first. */
    List<DirectoryLayout> layouts();

    /** Whether other processes write to the same catalog and packs. */
    boolean isClustered();

    /** Opens the catalog. Call it once. The caller closes the result. */
    DurableCatalog openCatalog(Compression compression, DiskReserve reserve);

    /**
     * Starts the backend's background work, and adds it to {@code closers}. Call it once, after building the
     * components.
     */
    Coordinator start(StoreComponents components, ResourceCloser closers);

    void changeMasterKey(MasterKey key);

    /** Describes a descriptor file that is missing or damaged. With {@code heal}, it also rewrites all such files. */
    default Optional<String> findDescriptorDamage(boolean heal) {
        return Optional.empty();
    }

    /** Opens a backend, and creates the store if there is none. */
    @FunctionalInterface
    interface Opener {
        /** Adds whatever it opens to {@code closers}, even if it then throws. */
        StoreBackend open(StoreSettings settings, ResourceCloser closers);
    }
}
