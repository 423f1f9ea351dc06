package org.onefold.engine;

import java.util.List;
import java.util.function.Function;
import org.onefold.engine.catalog.CatalogReader;

/** A consistent, read-only view of the store. Valid only within {@link Engine#read}. */
public final class Snapshot {
    private final CatalogReader catalog;
    private final Function<Manifest, Content> opener;
    private final List<Content> opened;

    Snapshot(CatalogReader catalog, Function<Manifest, Content> opener, List<Content> opened) {
        this.opened = opened;
        this.catalog = catalog;
        this.opener = opener;
    }

    /** The application's own tables. */
    public CatalogReader catalog() {
        return catalog;
    }

    /**
     * Opens a content that is referenced in this snapshot, such as one whose manifest was read from it. Read the
     * content after {@link Engine#read} has returned, and then close it.
     */
    public Content open(Manifest manifest) {
        Content content = opener.apply(manifest);
        opened.add(content);
        return content;
    }
}
