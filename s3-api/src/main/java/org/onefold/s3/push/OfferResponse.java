package org.onefold.s3.push;

import java.util.BitSet;
import java.util.List;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.segment.SegmentSize;

/**
 * The server's response to a {@link SegmentOffer}.
 *
 * @param size the store's segment size; segments cut with another size match nothing
 * @param known the indexes in the offer of the segments that need not be sent
 * @param baseRanges small ranges of the key's current object, from around where the offer differs from it
 */
public record OfferResponse(SegmentSize size, BitSet known, List<OfferResponse.BaseRange> baseRanges) {
    public static OfferResponse decode(byte[] message) {
        return PushProtocol.parse(
                "offer response",
                message,
                source -> new OfferResponse(
                        new SegmentSize(source.count(SegmentSize.MAX_MEAN_BYTES)),
                        BitSet.valueOf(source.sized()),
                        PushProtocol.readList(
                                source,
                                source.remaining(),
                                each -> new BaseRange(PushProtocol.readLength(each), SegmentDigest.read(each)))));
    }

    public byte[] encode() {
        ByteSink sink = PushProtocol.begin().varint(size.meanBytes()).sized(known.toByteArray());
        return PushProtocol.writeList(sink, baseRanges, (range, out) -> range.digest.writeTo(out.varint(range.offset)))
                .toBytes();
    }

    /** A range of the key's current object: its offset, length and fingerprint. */
    public record BaseRange(long offset, SegmentDigest digest) {}
}
