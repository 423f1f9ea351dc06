package org.onefold.s3.push;

import java.util.List;

/** Segments that a client is about to send, which start at {@code offset} within its object. */
public record Offer(long offset, List<Cut> cuts) {
    public static final int MOST_BYTES = 32 * Protocol.MOST_CUTS;

    public static Offer decode(byte[] message) {
        return Protocol.parse(
                "offer",
                message,
                source -> new Offer(
                        Protocol.readBytes(source), Protocol.readList(source, Protocol.MOST_CUTS, Cut::read)));
    }

    public byte[] encode() {
        return Protocol.writeList(Protocol.begin().varint(offset), cuts, Cut::writeTo)
                .toBytes();
    }
}
