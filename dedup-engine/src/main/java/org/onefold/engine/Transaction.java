package org.onefold.engine;

import java.util.List;
import org.onefold.engine.account.References;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.manifest.ManifestNodes;
import org.onefold.engine.manifest.TreeBuilder;

/** Changes that become durable together or not at all. Valid only within {@link Engine#commit}. */
public final class Transaction {
    private final CatalogWriter catalog;
    private final ManifestNodes nodes;

    Transaction(CatalogWriter catalog, ManifestNodes nodes) {
        this.catalog = catalog;
        this.nodes = nodes;
    }

    /** The program's own tables. */
    public CatalogWriter catalog() {
        return catalog;
    }

    /**
     * Adds one reference. The manifest must come from an upload or content that is still open, from {@link #join}, or
     * from a record that this transaction read.
     */
    public void refer(Account account, Manifest manifest) {
        References.add(catalog, account.number(), manifest.root(), 1);
    }

    /** Removes one reference, which the account must have. */
    public void release(Account account, Manifest manifest) {
        References.add(catalog, account.number(), manifest.root(), -1);
    }

    /** The manifest of these contents one after another. It moves no data, and reads none of theirs. */
    public Manifest join(List<Manifest> parts) {
        TreeBuilder builder = nodes.builder(catalog);
        parts.forEach(part -> builder.append(part.root()));
        return new Manifest(builder.finish());
    }
}
