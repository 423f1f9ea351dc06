package org.onefold.s3.push;

import java.util.List;

/** Segments that a client is about to send, which start at {@code offset} within its object. */
public record SegmentOffer(long offset, List<SegmentDigest> segments) {
    public static final int MAX_BYTES = 32 * PushProtocol.MAX_SEGMENTS;

    public static SegmentOffer decode(byte[] message) {
        return PushProtocol.parse(
                "offer",
                message,
                source -> new SegmentOffer(
                        PushProtocol.readLength(source),
                        PushProtocol.readList(source, PushProtocol.MAX_SEGMENTS, SegmentDigest::read)));
    }

    public byte[] encode() {
        return PushProtocol.writeList(PushProtocol.begin().varint(offset), segments, SegmentDigest::writeTo)
                .toBytes();
    }
}
