package org.onefold.engine.internal.storage;

import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.base.ScratchBuffer;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.codec.crypto.Sealer;
import org.onefold.engine.segment.SegmentSize;

/**
 * A segment as it is stored in a pack: the size, a body, and a CRC32C. The body may be encrypted, and consists of the
 * number, the header and the payload.
 */
public record PackRecord(SegmentHeader header, Slice payload) {
    private static final int MAX_OVERHEAD_BYTES = 256;

    /** No record is larger, since a payload is never larger than its segment. */
    static final int MAX_BYTES = SegmentSize.MAX_BYTES + MAX_OVERHEAD_BYTES;

    /**
     * Reads a whole record.
     *
     * @throws DamagedException if it is not one
     */
    public static PackRecord decode(String what, byte[] bytes, Sealer sealer) {
        return decode(what, Slice.of(bytes), sealer);
    }

    private static PackRecord decode(String what, Slice bytes, Sealer sealer) {
        ByteSource outer = ByteSource.verifyChecksum(what, bytes);
        if (outer.u32() != bytes.length()) {
            throw outer.damaged("its size is wrong");
        }
        Slice body = sealer.open(what, bytes.after(Integer.BYTES).first(outer.remaining()));
        var source = new ByteSource(what, body.array(), body.offset(), body.length());
        SegmentHeader header = SegmentHeader.read(source.varint(), source);
        int length = source.remaining();
        return new PackRecord(header, new Slice(body.array(), source.skip(length), length));
    }

    /**
     * Reads the record at a location from one copy. Its payload is valid until {@code scratch} is used again.
     *
     * @throws DamagedException if it is not the one that the location describes; an unconfirmed one after an I/O error
     */
    static PackRecord read(PackStore copy, SegmentLocation location, Sealer sealer, ScratchBuffer scratch) {
        PackPosition position = location.position();
        String what = "segment " + location.number() + " in pack " + position.pack();
        Slice bytes = scratch.take(location.recordBytes());
        try {
            copy.read(position.pack(), position.offset(), bytes);
        } catch (UnavailableException e) {
            throw e;
        } catch (DamagedException e) {
            throw new DamagedException(what, String.valueOf(e.getMessage()));
        } catch (StoreException e) {
            throw new DamagedException(what, e);
        }
        PackRecord record = decode(what, bytes, sealer);
        if (!record.header.equals(location.header())) {
            throw new DamagedException(what, "its record is not the one that the catalog describes");
        }
        return record;
    }

    /** Whether the location has a record of the right size with a valid checksum. It decrypts nothing. */
    static boolean hasValidChecksum(PackStore copy, SegmentLocation location, ScratchBuffer scratch) {
        Slice bytes = scratch.take(location.recordBytes());
        try {
            copy.read(location.position().pack(), location.position().offset(), bytes);
            return ByteSource.verifyChecksum("a record", bytes).u32() == bytes.length();
        } catch (StoreException e) {
            return false;
        }
    }

    public byte[] encode(Sealer sealer) {
        var encodedHeader = new ByteSink().varint(header.number());
        header.writeTo(encodedHeader);
        int size = Integer.BYTES + encodedHeader.size() + payload.length() + sealer.overheadBytes() + Integer.BYTES;
        ByteSink record = new ByteSink(size).u32(size);
        if (sealer.equals(Sealer.NONE)) {
            record.raw(encodedHeader.view()).raw(payload);
        } else {
            record.raw(sealer.seal(encodedHeader.raw(payload).view()));
        }
        return record.appendChecksum().takeBytes();
    }
}
