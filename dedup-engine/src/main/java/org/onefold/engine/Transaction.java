package org.onefold.engine;

import java.util.ArrayList;
import java.util.List;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.internal.account.References;
import org.onefold.engine.internal.manifest.TreeBuilder;

/** Changes that become durable together or not at all. Valid only within {@link Engine#commit}. */
public final class Transaction {
    private final CatalogWriter catalog;
    private final Machinery machinery;
    private final List<Manifest> referred = new ArrayList<>();
    private boolean released;

    Transaction(CatalogWriter catalog, Machinery machinery) {
        this.catalog = catalog;
        this.machinery = machinery;
    }

    /** The program's own tables. A change to another is an {@link IllegalArgumentException}. */
    public CatalogWriter catalog() {
        return new OwnTables(catalog);
    }

    /**
     * Adds one reference. The manifest must come from an upload or content that is still open, or from this
     * transaction: from {@link #join}, or from a record that it read.
     *
     * @throws StoreFullException while the disk is full
     */
    public void refer(Account account, Manifest manifest) {
        machinery.reserve.requireRoom();
        References.add(catalog, account.number(), manifest.root(), 1);
        referred.add(manifest);
    }

    /**
     * Removes one reference. A reclaim frees what has none left.
     *
     * @throws IllegalStateException if the account has none
     */
    public void release(Account account, Manifest manifest) {
        References.add(catalog, account.number(), manifest.root(), -1);
        released = true;
    }

    /** The manifest of these contents one after another. It moves no data, and reads none of theirs. */
    public Manifest join(List<Manifest> parts) {
        TreeBuilder builder = machinery.nodes.builder(catalog, machinery.pins::noteNode);
        parts.forEach(part -> builder.append(part.root()));
        return new Manifest(builder.finish());
    }

    /** Tells reclaim what has changed. */
    void committed() {
        for (Manifest manifest : referred) {
            machinery.pins.noteReference(manifest.root());
            machinery.garbage.noteReference(manifest.root());
        }
        if (released) {
            machinery.garbage.note();
        }
    }
}
