package org.onefold.engine.internal.maintenance.reclaim;

import org.onefold.engine.internal.content.ManifestNodes;
import org.onefold.engine.internal.content.NodeSet;
import org.onefold.engine.internal.content.Piece;
import org.onefold.engine.segment.SegmentSet;

/** The segments and manifest nodes that some manifests name. Not thread-safe. */
final class Reachable {
    final SegmentSet segments = new SegmentSet();
    final NodeSet nodes;
    private final ManifestNodes manifests;

    Reachable(ManifestNodes manifests, NodeSet nodes) {
        this.nodes = nodes;
        this.manifests = manifests;
    }

    /** Throws if any of it is unreadable: what cannot be understood must not count as dead. */
    void add(Piece piece) {
        if (piece instanceof Piece.Extent extent) {
            segments.addRange(extent.first(), extent.end());
        } else if (piece instanceof Piece.Node node) {
            nodes.add(node);
            manifests.children(node).forEach(this::add);
        } else {
            throw new IllegalStateException("reclaim does not know which segments " + piece + " needs");
        }
    }
}
