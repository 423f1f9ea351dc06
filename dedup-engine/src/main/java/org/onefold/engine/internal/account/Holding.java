package org.onefold.engine.internal.account;

import java.util.SortedMap;
import java.util.TreeMap;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.manifest.ManifestNodes;
import org.onefold.engine.internal.manifest.Piece;
import org.onefold.engine.internal.segment.SegmentSet;

/** What one account refers to, as a walk of all references found it. */
public final class Holding {
    private final SegmentSet segments = new SegmentSet();
    private long objects;
    private long logicalBytes;

    private Holding() {}

    /**
     * Walks all references. The result covers every commit that returned before the call, and may cover later ones:
     * the walk takes many short transactions, because a long one would make LMDB's file grow.
     */
    public static SortedMap<Long, Holding> ofEachAccount(Catalog catalog, ManifestNodes nodes) {
        SortedMap<Long, Holding> holdings = new TreeMap<>();
        References.forEach(catalog, reference -> {
            Holding holding = holdings.computeIfAbsent(reference.account(), account -> new Holding());
            Piece manifest = reference.manifest();
            holding.objects += reference.count();
            holding.logicalBytes += reference.count() * manifest.length();
            nodes.walk(
                    manifest,
                    0,
                    manifest.length(),
                    (extent, from, to) -> holding.segments.addRange(extent.first(), extent.end()));
        });
        return holdings;
    }

    public long objects() {
        return objects;
    }

    public long logicalBytes() {
        return logicalBytes;
    }

    /** The segments that the account's manifests name, without their bases. The caller owns the set. */
    public SegmentSet segments() {
        return segments;
    }
}
