package org.onefold.engine.internal.storage;

import java.util.List;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;

/**
 * The catalog's record of a stored segment.
 *
 * @param recordBytes the size of its record in the pack
 * @param damaged whether a read has found no good copy of the record
 */
public record SegmentLocation(SegmentHeader header, PackPosition position, int recordBytes, boolean damaged) {
    static byte[] key(long number) {
        return new ByteSink(Long.BYTES).u64(number).toBytes();
    }

    /** Decodes a segment number from a key of the locations table. */
    public static long number(byte[] key) {
        return new ByteSource("a segment number", key).u64();
    }

    static SegmentLocation decode(byte[] key, byte[] value) {
        var source = new ByteSource("a segment's location", value);
        SegmentHeader header = SegmentHeader.read(number(key), source);
        return new SegmentLocation(
                header, PackPosition.read(source), source.count(PackRecord.MAX_BYTES), source.flag());
    }

    byte[] encode() {
        var sink = new ByteSink();
        header.writeTo(sink);
        return position.writeTo(sink).varint(recordBytes).flag(damaged).toBytes();
    }

    public long number() {
        return header.number();
    }

    public int depth() {
        return header.encoding().depth();
    }

    public List<Long> bases() {
        return header.encoding().bases();
    }

    /** How many of the segment's bytes are not copied from a base. */
    public int uniqueBytes() {
        return header.encoding() instanceof SegmentEncoding.Delta delta ? delta.literalBytes() : length();
    }

    public int length() {
        return header.identity().length();
    }
}
