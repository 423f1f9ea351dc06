package org.onefold.engine.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.zip.CRC32C;
import org.onefold.engine.internal.Internal;

/** Builds a record that {@link ByteSource} reads back. Not thread-safe. */
@Internal
public final class ByteSink {
    private byte[] bytes;
    private int size;

    public ByteSink() {
        this(64);
    }

    public ByteSink(int capacity) {
        bytes = new byte[capacity];
    }

    public ByteSink u8(int value) {
        ensureCapacity(1);
        bytes[size++] = (byte) value;
        return this;
    }

    public ByteSink u32(int value) {
        return u8(value >>> 24).u8(value >>> 16).u8(value >>> 8).u8(value);
    }

    /** Appends eight bytes, most significant first, so that keys sort as their numbers do. */
    public ByteSink u64(long value) {
        return u32((int) (value >>> 32)).u32((int) value);
    }

    /** Appends seven bits per byte, least significant first. */
    public ByteSink varint(long value) {
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            u8((int) rest | 0x80);
            rest >>>= 7;
        }
        return u8((int) rest);
    }

    /** Appends a zigzag varint, which is short for small values of either sign. */
    public ByteSink signedVarint(long value) {
        return varint((value << 1) ^ (value >> 63));
    }

    public ByteSink flag(boolean value) {
        return u8(value ? 1 : 0);
    }

    public ByteSink raw(byte[] source) {
        return raw(source, 0, source.length);
    }

    public ByteSink raw(Slice source) {
        return raw(source.array(), source.offset(), source.length());
    }

    public ByteSink raw(byte[] source, int offset, int length) {
        ensureCapacity(length);
        System.arraycopy(source, offset, bytes, size, length);
        size += length;
        return this;
    }

    /** Appends a varint length, then the bytes. */
    public ByteSink sized(byte[] source) {
        return varint(source.length).raw(source);
    }

    public ByteSink text(String value) {
        return sized(value.getBytes(UTF_8));
    }

    /** Appends the CRC32C of everything so far. */
    public ByteSink appendChecksum() {
        var crc = new CRC32C();
        crc.update(bytes, 0, size);
        return u32((int) crc.getValue());
    }

    public int size() {
        return size;
    }

    /** What has been written so far, without a copy. */
    public Slice view() {
        return new Slice(bytes, 0, size);
    }

    public byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    /** Like {@link #toBytes}, but without a copy if the sink is exactly full. Nothing may change the sink afterwards. */
    public byte[] takeBytes() {
        return size == bytes.length ? bytes : toBytes();
    }

    private void ensureCapacity(int more) {
        if (more > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), bytes.length * 2));
        }
    }
}
