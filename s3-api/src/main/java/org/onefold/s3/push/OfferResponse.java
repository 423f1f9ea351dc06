package org.onefold.s3.push;

import java.util.BitSet;
import java.util.List;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.segment.SegmentSize;

/**
 * What a bucket has of an offer.
 *
 * @param size how the store cuts; other cuts match nothing
 * @param known the positions within the offer of the segments that need not be sent
 * @param baseRanges pieces of the key's present object, from around where the offer differs from it
 */
public record OfferResponse(SegmentSize size, BitSet known, List<OfferResponse.BaseRange> baseRanges) {
    public static OfferResponse decode(byte[] message) {
        return PushProtocol.parse(
                "answer",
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

    /** A cut, and where it lies in the present object. */
    public record BaseRange(long offset, SegmentDigest digest) {}
}
