package org.onefold.engine.internal.maintenance.reclaim;

import org.onefold.engine.internal.content.ManifestEntry;
import org.onefold.engine.internal.content.ManifestNodeSet;
import org.onefold.engine.internal.content.ManifestNodes;
import org.onefold.engine.segment.SegmentSet;

/** The segments and manifest nodes that a set of manifests refers to. Not thread-safe. */
final class LiveSet {
    final SegmentSet segments = new SegmentSet();
    final ManifestNodeSet nodes;
    private final ManifestNodes manifestNodes;

    LiveSet(ManifestNodes manifestNodes, ManifestNodeSet nodes) {
        this.nodes = nodes;
        this.manifestNodes = manifestNodes;
    }

    /** Adds everything below an entry. Throws if any of it is unreadable, since that must not be counted as dead. */
    void add(ManifestEntry entry) {
        if (entry instanceof ManifestEntry.Extent extent) {
            segments.addRange(extent.first(), extent.end());
        } else if (entry instanceof ManifestEntry.Node node) {
            nodes.add(node);
            manifestNodes.children(node).forEach(this::add);
        } else {
            throw new IllegalStateException("reclaim does not know which segments " + entry + " needs");
        }
    }
}
