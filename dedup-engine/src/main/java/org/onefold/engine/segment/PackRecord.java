package org.onefold.engine.segment;

import org.onefold.engine.binary.ByteSink;
import org.onefold.engine.binary.ByteSource;
import org.onefold.engine.binary.Slice;
import org.onefold.engine.cut.SegmentSize;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.pack.PackStore;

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

    /**
     * Reads the record at a location from one copy.
     *
     * @throws DamagedException if it cannot be read, for whatever reason, or is not the one that the location describes
     */
    static PackRecord read(PackStore copy, Location location) {
        PackPosition position = location.position();
        String what = "segment " + location.number() + " in pack " + position.pack();
        byte[] bytes;
        try {
            bytes = copy.read(position.pack(), position.offset(), location.recordBytes());
        } catch (StoreException e) {
            throw new DamagedException(what, String.valueOf(e.getMessage()));
        }
        PackRecord record = decode(what, bytes);
        if (!record.header.equals(location.header())) {
            throw new DamagedException(what, "its record is not the one that the catalog describes");
        }
        return record;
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
