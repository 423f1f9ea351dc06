package org.onefold.s3.push;

import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.segment.SegmentSize;

/** A segment or a piece, as the other side is told of it. */
public record SegmentDigest(int length, Fingerprint fingerprint) {
    static SegmentDigest read(ByteSource source) {
        return new SegmentDigest(source.count(SegmentSize.MAX_BYTES), Fingerprint.read(source));
    }

    void writeTo(ByteSink sink) {
        fingerprint.writeTo(sink.varint(length));
    }
}
