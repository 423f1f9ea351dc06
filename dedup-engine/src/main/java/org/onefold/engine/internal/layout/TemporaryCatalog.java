package org.onefold.engine.internal.layout;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.catalog.Catalog;

/** A temporary catalog beside the store's own, into which the journal is replayed. Not thread-safe. */
public final class TemporaryCatalog implements AutoCloseable {
    private final StoreSettings settings;
    private final DirectoryLayout layout;
    private @Nullable Catalog open;

    public TemporaryCatalog(StoreSettings settings, DirectoryLayout layout) {
        this.settings = settings;
        this.layout = layout;
    }

    /** Discards any earlier temporary catalog, and opens an empty one. */
    Catalog startEmpty() {
        settings.disk().createDirectory(layout.temporaryLmdb());
        clear();
        open = settings.catalog()
                .apply(layout.temporaryLmdb().resolve(layout.catalog().getFileName()));
        return open;
    }

    void delete() {
        clear();
        settings.disk().delete(layout.temporaryLmdb());
    }

    private void clear() {
        close();
        settings.disk().list(layout.temporaryLmdb()).forEach(settings.disk()::delete);
    }

    /** Closes the catalog, and keeps its files. */
    @Override
    public void close() {
        if (open != null) {
            open.close();
            open = null;
        }
    }
}
