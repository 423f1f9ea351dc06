package org.onefold.engine.internal.storage;

import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.segment.SegmentSize;

/** A segment's metadata. Both its pack record and its location in the catalog contain it. */
public record SegmentHeader(long number, long domain, SegmentIdentity identity, SegmentEncoding encoding) {
    /** The domain of unshared segments, which are never matched against. */
    public static final long NO_DOMAIN = Integer.MAX_VALUE;

    public boolean isUnshared() {
        return domain == NO_DOMAIN;
    }

    /** Reads every field except the number, which a location keeps in its key. */
    static SegmentHeader read(long number, ByteSource source) {
        long domain = source.varint();
        var identity = new SegmentIdentity(source.count(SegmentSize.MAX_BYTES), Fingerprint.read(source), source.u64());
        return new SegmentHeader(number, domain, identity, SegmentEncoding.read(source, number));
    }

    void writeTo(ByteSink sink) {
        sink.varint(domain).varint(identity.length());
        identity.fingerprint().writeTo(sink);
        encoding.writeTo(sink.u64(identity.checksum()), number);
    }
}
