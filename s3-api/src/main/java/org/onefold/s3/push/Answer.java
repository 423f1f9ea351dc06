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
 * @param nearby pieces of the key's present object, from around where the offer differs from it
 */
public record Answer(SegmentSize size, BitSet known, List<Answer.Piece> nearby) {
    public static Answer decode(byte[] message) {
        return Protocol.parse(
                "answer",
                message,
                source -> new Answer(
                        new SegmentSize(source.count(SegmentSize.MOST_MEAN_BYTES)),
                        BitSet.valueOf(source.sized()),
                        Protocol.readList(
                                source,
                                source.remaining(),
                                each -> new Piece(Protocol.readBytes(each), Cut.read(each)))));
    }

    public byte[] encode() {
        ByteSink sink = Protocol.begin().varint(size.meanBytes()).sized(known.toByteArray());
        return Protocol.writeList(sink, nearby, (piece, out) -> piece.cut.writeTo(out.varint(piece.offset)))
                .toBytes();
    }

    /** A cut, and where it lies in the present object. */
    public record Piece(long offset, Cut cut) {}
}
