package org.onefold.s3.push;

import org.onefold.engine.internal.binary.ByteSink;
import org.onefold.engine.internal.binary.ByteSource;
import org.onefold.engine.internal.cut.SegmentSize;
import org.onefold.engine.internal.segment.Fingerprint;

/** A segment or a piece, as the other side is told of it. */
public record Cut(int length, Fingerprint fingerprint) {
    static Cut read(ByteSource source) {
        return new Cut(source.count(SegmentSize.MOST_BYTES), Fingerprint.read(source));
    }

    void writeTo(ByteSink sink) {
        fingerprint.writeTo(sink.varint(length));
    }
}
