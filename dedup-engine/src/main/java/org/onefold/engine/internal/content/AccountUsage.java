package org.onefold.engine.internal.content;

import org.onefold.engine.segment.SegmentSet;

/** The objects, bytes and segments that a set of one account's references add up to. Not thread-safe. */
public final class AccountUsage {
    private static final int OVERHEAD_BYTES = 128;

    private final SegmentSet segments = new SegmentSet();
    private long objects;
    private long logicalBytes;

    AccountUsage() {}

    void add(References.Reference reference, ManifestNodes nodes) {
        ManifestEntry manifest = reference.manifest();
        objects += reference.count();
        logicalBytes += reference.count() * manifest.length();
        nodes.walk(
                manifest, 0, manifest.length(), (extent, from, to) -> segments.addRange(extent.first(), extent.end()));
    }

    void add(AccountUsage other) {
        objects += other.objects;
        logicalBytes += other.logicalBytes;
        segments.addAll(other.segments);
    }

    /** Minimizes this object's memory use, and returns it in bytes. */
    long compact() {
        return OVERHEAD_BYTES + segments.compact();
    }

    public long objects() {
        return objects;
    }

    public long logicalBytes() {
        return logicalBytes;
    }

    /** The segments that the manifests refer to, without their bases. */
    public SegmentSet segments() {
        return segments;
    }
}
