package org.onefold.engine;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.layout.Layout;

/** A catalog beside the store's own, to rebuild the journal into. Not thread-safe. */
final class DraftCatalog implements AutoCloseable {
    private final EngineOptions options;
    private final Layout layout;
    private @Nullable Catalog open;

    DraftCatalog(EngineOptions options, Layout layout) {
        this.options = options;
        this.layout = layout;
    }

    /** Discards any earlier draft, and opens an empty one. */
    Catalog startEmpty() {
        options.disk.createDirectory(layout.draft());
        clear();
        open = options.catalog.apply(layout.draft().resolve(layout.catalog().getFileName()));
        return open;
    }

    void delete() {
        clear();
        options.disk.delete(layout.draft());
    }

    private void clear() {
        close();
        options.disk.list(layout.draft()).forEach(options.disk::delete);
    }

    /** Leaves its files. */
    @Override
    public void close() {
        if (open != null) {
            open.close();
            open = null;
        }
    }
}
