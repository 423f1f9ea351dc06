package org.onefold.cluster.dedup;

import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;

/** A segment that, according to another node, holds the next bytes of a group. The receiver must verify it. */
record PeerSegment(long number, boolean isNew) {
    static PeerSegment read(ByteSource source) {
        return new PeerSegment(source.varint(), source.flag());
    }

    void writeTo(ByteSink sink) {
        sink.varint(number).flag(isNew);
    }
}
