package org.onefold.s3.checksum;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.onefold.engine.internal.binary.ByteSink;

/** CRC-64/NVME, eight bytes at a step. */
final class Crc64Nvme implements Digest {
    static final long POLYNOMIAL = 0x9A6C9329AC4BC9B5L;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** At {@code 256 * n + b}, the remainder of the byte {@code b} followed by {@code n} zero bytes. */
    private static final long[] TABLE = new long[256 * Long.BYTES];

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

    @Override
    public void update(byte[] bytes, int offset, int length) {
        long crc = state;
        int position = offset;
        for (; position <= offset + length - Long.BYTES; position += Long.BYTES) {
            long word = crc ^ (long) LONGS.get(bytes, position);
            crc = 0;
            for (int i = 0; i < Long.BYTES; i++) {
                crc ^= TABLE[256 * (7 - i) + ((int) (word >>> (Byte.SIZE * i)) & 0xFF)];
            }
        }
        for (; position < offset + length; position++) {
            crc = (crc >>> Byte.SIZE) ^ TABLE[((int) crc ^ bytes[position]) & 0xFF];
        }
        state = crc;
    }

    @Override
    public byte[] finish() {
        return new ByteSink().u64(~state).toBytes();
    }
}
