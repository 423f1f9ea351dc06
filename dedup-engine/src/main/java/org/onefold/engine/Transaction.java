package org.onefold.engine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.internal.base.disk.DiskReserve;
import org.onefold.engine.internal.content.GarbageTracker;
import org.onefold.engine.internal.content.ManifestBuilder;
import org.onefold.engine.internal.content.ManifestNodes;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.content.References;

/** Changes that become durable together or not at all. Valid only within {@link Engine#commit}. */
public final class Transaction {
    private final CatalogWriter catalog;
    private final ManifestNodes nodes;
    private final Pins pins;
    private final GarbageTracker garbage;
    private final DiskReserve reserve;
    private final List<Manifest> referred = new ArrayList<>();
    /** The manifests whose data cannot be freed before this transaction has committed. */
    private final Set<Manifest> protectedManifests = new HashSet<>();

    private long lastReferringAccount = Account.DRAFTS.number();
    private boolean released;

    Transaction(CatalogWriter catalog, ManifestNodes nodes, Pins pins, GarbageTracker garbage, DiskReserve reserve) {
        this.catalog = catalog;
        this.nodes = nodes;
        this.pins = pins;
        this.garbage = garbage;
        this.reserve = reserve;
    }

    /** The application's own tables. Writing to an engine table throws an {@link IllegalArgumentException}. */
    public CatalogWriter catalog() {
        return new ApplicationTablesWriter(catalog);
    }

    /**
     * Adds one reference. The manifest must come from an upload or content that is still open, or from this
     * transaction: from {@link #join}, or from a record that it read.
     *
     * @throws IllegalStateException if nothing pins or refers to the manifest any more, so that its data may be gone
     * @throws StoreFullException while the disk is full
     */
    public void refer(Account account, Manifest manifest) {
        reserve.requireFreeSpace();
        requireProtected(manifest);
        References.add(catalog, account.number(), manifest.root(), 1);
        referred.add(manifest);
    }

    /**
     * Removes one reference. Reclaim frees the contents that have no references left.
     *
     * @throws IllegalStateException if the account has no reference to the manifest
     */
    public void release(Account account, Manifest manifest) {
        References.add(catalog, account.number(), manifest.root(), -1);
        protectedManifests.add(manifest);
        released = true;
    }

    /**
     * Returns a manifest for the concatenation of the parts, without reading or moving their data. Each part must meet
     * the conditions of {@link #refer}.
     */
    public Manifest join(List<Manifest> parts) {
        parts.forEach(this::requireProtected);
        ManifestBuilder builder = nodes.builder(catalog, pins::recordNode);
        parts.forEach(part -> builder.append(part.root()));
        var joined = new Manifest(builder.finish());
        protectedManifests.add(joined);
        return joined;
    }

    private void requireProtected(Manifest manifest) {
        if (manifest.length() > 0 && !protectedManifests.contains(manifest) && !pins.isPinned(manifest.root())) {
            lastReferringAccount = References.findAccount(catalog, manifest.root(), lastReferringAccount)
                    .orElseThrow(() -> new IllegalStateException(
                            "no open upload, open content or reference keeps this manifest, so its data may be gone;"
                                    + " commit the reference before closing the upload or content"));
        }
        protectedManifests.add(manifest);
    }

    /**
     * Called after a failure. The commit may still have taken effect, so a running reclaim must keep its references.
     */
    void onFailure() {
        referred.forEach(manifest -> pins.recordReference(manifest.root()));
    }

    /** Tells reclaim what has changed. */
    void onCommit() {
        for (Manifest manifest : referred) {
            pins.recordReference(manifest.root());
            garbage.recordReference(manifest.root());
        }
        if (released) {
            garbage.markPossible();
        }
    }
}
