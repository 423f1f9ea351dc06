package org.onefold.engine.internal.content;

import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.internal.storage.SegmentLocations;

/** Turns a range of a manifest into the parts of segments that contain it. Thread-safe. */
public final class SegmentWalk {
    private final ManifestNodes nodes;
    private final SegmentLocations locations;

    public SegmentWalk(ManifestNodes nodes, SegmentLocations locations) {
        this.nodes = nodes;
        this.locations = locations;
    }

    /** Visits exactly the bytes {@code from} up to {@code to}, or throws. No transaction is open during a visit. */
    public <E extends Exception> void walk(ManifestEntry root, long from, long to, Visitor<E> visitor) throws E {
        nodes.<E>walk(root, from, to, (extent, start, end) -> walkExtent(extent, start, end, visitor));
    }

    /** Appends a range to another manifest. It looks up the segments only of the extents at its ends. */
    public void copy(ManifestEntry root, long from, long to, ManifestBuilder builder) {
        nodes.<RuntimeException>walk(root, from, to, (extent, start, end) -> {
            if (end - start == extent.length()) {
                builder.append(extent);
            } else {
                this.<RuntimeException>walkExtent(extent, start, end, builder::append);
            }
        });
    }

    private <E extends Exception> void walkExtent(ManifestEntry.Extent extent, long from, long to, Visitor<E> visitor)
            throws E {
        long start = -extent.skip();
        for (SegmentLocation segment : locations.require(extent.first(), extent.count())) {
            long end = start + segment.length();
            if (end > from) {
                visitor.visit(segment, (int) Math.max(from - start, 0), (int) (Math.min(to, end) - start));
            }
            if (end >= to) {
                return;
            }
            start = end;
        }
        throw new DamagedException("the extent at segment " + extent.first(), "its segments are too short");
    }

    /** Receives the bytes {@code from} up to {@code to} of a segment. */
    @FunctionalInterface
    public interface Visitor<E extends Exception> {
        void visit(SegmentLocation segment, int from, int to) throws E;
    }
}
