package org.onefold.engine.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.Internal;

/**
 * Reads what {@link ByteSink} wrote. Input is not trusted: a read past the end or a value out of range is a
 * {@link DamagedException}, and nothing larger than the input is ever allocated. Not thread-safe.
 */
@Internal
public final class ByteSource {
    private final String what;
    private final byte[] bytes;
    private final int end;
    private int position;

    /** Reads all of {@code bytes}; {@code what} names them in errors. */
    public ByteSource(String what, byte[] bytes) {
        this(what, bytes, 0, bytes.length);
    }

    public ByteSource(String what, byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        this.what = what;
        this.bytes = bytes;
        this.position = offset;
        this.end = offset + length;
    }

    /** Checks the CRC32C that {@link ByteSink#appendChecksum} appended, and reads what precedes it. */
    public static ByteSource verifyChecksum(String what, byte[] checksummed) {
        return verifyChecksum(what, Slice.of(checksummed));
    }

    public static ByteSource verifyChecksum(String what, Slice checksummed) {
        int length = checksummed.length() - Integer.BYTES;
        if (length < 0) {
            throw new DamagedException(what, "it is cut short");
        }
        var crc = new CRC32C();
        crc.update(checksummed.array(), checksummed.offset(), length);
        if ((int) crc.getValue() != ByteBuffer.wrap(checksummed.array()).getInt(checksummed.offset() + length)) {
            throw new DamagedException(what, "its checksum does not match");
        }
        return new ByteSource(what, checksummed.array(), checksummed.offset(), length);
    }

    public int u8() {
        return bytes[skip(1)] & 0xFF;
    }

    public int u32() {
        return u8() << 24 | u8() << 16 | u8() << 8 | u8();
    }

    public long u64() {
        return (long) u32() << 32 | Integer.toUnsignedLong(u32());
    }

    public long varint() {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            int next = u8();
            value |= (long) (next & 0x7F) << shift;
            if (next < 0x80) {
                return value;
            }
        }
        throw damaged("a number is too long");
    }

    /** Reads a varint from 0 to {@code max}. */
    public int count(int max) {
        long value = varint();
        if (value < 0 || value > max) {
            throw damaged("a count of " + value + " exceeds " + max);
        }
        return (int) value;
    }

    public long signedVarint() {
        long value = varint();
        return (value >>> 1) ^ -(value & 1);
    }

    public boolean flag() {
        return count(1) == 1;
    }

    public byte[] raw(int length) {
        int start = skip(length);
        return Arrays.copyOfRange(bytes, start, start + length);
    }

    public byte[] sized() {
        return raw(count(remaining()));
    }

    public String text() {
        return new String(sized(), UTF_8);
    }

    /** Skips {@code length} bytes and returns where they start in the array. */
    public int skip(int length) {
        if (length < 0 || length > remaining()) {
            throw damaged("it is cut short");
        }
        position += length;
        return position - length;
    }

    public int remaining() {
        return end - position;
    }

    /** Creates the exception to throw when the caller finds that a decoded value is invalid. */
    public DamagedException damaged(String problem) {
        return new DamagedException(what, problem);
    }
}
