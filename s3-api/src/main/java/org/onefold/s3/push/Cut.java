package org.onefold.s3.push;

import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.segment.SegmentSize;
import org.onefold.engine.segment.Fingerprint;

/** A segment or a piece, as the other side is told of it. */
public record Cut(int length, Fingerprint fingerprint) {
    static Cut read(ByteSource source) {
        return new Cut(source.count(SegmentSize.MOST_BYTES), Fingerprint.read(source));
    }

    void writeTo(ByteSink sink) {
        fingerprint.writeTo(sink.varint(length));
    }
}
