package org.onefold.s3.push;

import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.segment.SegmentSize;

/** The length and fingerprint of a segment or a smaller range, as sent to the peer. */
public record SegmentDigest(int length, Fingerprint fingerprint) {
    static SegmentDigest read(ByteSource source) {
        return new SegmentDigest(source.count(SegmentSize.MAX_BYTES), Fingerprint.read(source));
    }

    void writeTo(ByteSink sink) {
        fingerprint.writeTo(sink.varint(length));
    }
}
