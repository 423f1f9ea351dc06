package org.onefold.engine;

import java.util.List;
import java.util.function.Function;
import org.onefold.engine.catalog.CatalogReader;

/** One unchanging state of the store. Valid only within {@link Engine#read}. */
public final class Snapshot {
    private final CatalogReader catalog;
    private final Function<Manifest, Content> opener;
    private final List<Content> opened;

    Snapshot(CatalogReader catalog, Function<Manifest, Content> opener, List<Content> opened) {
        this.opened = opened;
        this.catalog = catalog;
        this.opener = opener;
    }

    /** The program's own tables. */
    public CatalogReader catalog() {
        return catalog;
    }

    /**
     * Opens a content that is referred to in this state, as one is whose manifest this snapshot has read. Read it after
     * the snapshot has ended, and then close it.
     */
    public Content open(Manifest manifest) {
        Content content = opener.apply(manifest);
        opened.add(content);
        return content;
    }
}
