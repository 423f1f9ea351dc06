package org.onefold.engine.segment;

import org.onefold.engine.binary.ByteSink;
import org.onefold.engine.binary.ByteSource;
import org.onefold.engine.binary.Slice;
import org.onefold.engine.cut.SegmentSize;
import org.onefold.engine.fault.DamagedException;

/** A segment as a pack holds it: size, number, header, payload and a CRC32C of them all. */
public record PackRecord(SegmentHeader header, Slice payload) {
    private static final int MOST_OVERHEAD_BYTES = 256;

    /** No record is larger, since a payload is never larger than its segment. */
    static final int MOST_BYTES = SegmentSize.MOST_BYTES + MOST_OVERHEAD_BYTES;

    /**
     * Reads a whole record.
     *
     * @throws DamagedException if it is not one
     */
    public static PackRecord decode(String what, byte[] bytes) {
        ByteSource source = ByteSource.unseal(what, bytes);
        if (source.u32() != bytes.length) {
            throw source.damaged("its size is wrong");
        }
        SegmentHeader header = SegmentHeader.read(source.varint(), source);
        int length = source.remaining();
        return new PackRecord(header, new Slice(bytes, source.skip(length), length));
    }

    public byte[] encode() {
        var fields = new ByteSink().varint(header.number());
        header.writeTo(fields);
        int size = Integer.BYTES + fields.size() + payload.length() + Integer.BYTES;
        return new ByteSink(size)
                .u32(size)
                .raw(fields.toBytes())
                .raw(payload.array(), payload.offset(), payload.length())
                .seal()
                .toBytes();
    }
}
