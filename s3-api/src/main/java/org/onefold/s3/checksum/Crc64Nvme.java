package org.onefold.s3.checksum;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;

/** Table-driven CRC-64/NVME, 16 bytes per step. A long message is first shortened by a {@link Crc64Reducer}. */
final class Crc64Nvme implements Digest {
    static final long POLYNOMIAL = 0x9A6C9329AC4BC9B5L;

    /** For shorter messages, the reducer's buffer and final step cost more than it saves. */
    static final int MIN_REDUCED_BYTES = 128 << 10;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** At {@code 256 * n + b}, the remainder of the byte {@code b} followed by {@code n} zero bytes. */
    private static final long[] TABLE = new long[256 * 2 * Long.BYTES];

    static {
        for (int i = 0; i < TABLE.length; i++) {
            long remainder = i < 256 ? i : TABLE[i - 256];
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                remainder = (remainder >>> 1) ^ (-(remainder & 1) & POLYNOMIAL);
            }
            TABLE[i] = remainder;
        }
    }

    private long state = -1;
    private long totalBytes;
    private @Nullable Crc64Reducer reducer;

    @Override
    public void update(byte[] bytes, int offset, int length) {
        totalBytes += length;
        if (reducer == null && totalBytes >= MIN_REDUCED_BYTES && length >= Long.BYTES) {
            reducer = new Crc64Reducer(state);
        }
        if (reducer == null) {
            state = advance(state, bytes, offset, length);
        } else {
            reducer.update(bytes, offset, length);
        }
    }

    private static long advance(long initialState, byte[] bytes, int offset, int length) {
        long crc = initialState;
        int position = offset;
        for (; position <= offset + length - 2 * Long.BYTES; position += 2 * Long.BYTES) {
            // Only the first word depends on the step before, so the processor overlaps the second with it.
            crc = remainder((long) LONGS.get(bytes, position + Long.BYTES), 0)
                    ^ remainder(crc ^ (long) LONGS.get(bytes, position), 256 * Long.BYTES);
        }
        for (; position < offset + length; position++) {
            crc = (crc >>> Byte.SIZE) ^ TABLE[((int) crc ^ bytes[position]) & 0xFF];
        }
        return crc;
    }

    /** The remainder of eight bytes followed by {@code base / 256} zero bytes. */
    private static long remainder(long word, int base) {
        int low = (int) word;
        int high = (int) (word >>> Integer.SIZE);
        return (TABLE[base + 256 * 7 + (low & 0xFF)] ^ TABLE[base + 256 * 6 + (low >>> 8 & 0xFF)])
                ^ (TABLE[base + 256 * 5 + (low >>> 16 & 0xFF)] ^ TABLE[base + 256 * 4 + (low >>> 24)])
                ^ (TABLE[base + 256 * 3 + (high & 0xFF)] ^ TABLE[base + 256 * 2 + (high >>> 8 & 0xFF)])
                ^ (TABLE[base + 256 + (high >>> 16 & 0xFF)] ^ TABLE[base + (high >>> 24)]);
    }

    @Override
    public byte[] finish() {
        if (reducer != null) {
            byte[] remainder = reducer.remainder();
            state = advance(0, remainder, 0, remainder.length);
        }
        return new ByteSink().u64(~state).toBytes();
    }
}
