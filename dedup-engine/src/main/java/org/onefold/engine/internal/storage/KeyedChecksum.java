package org.onefold.engine.internal.storage;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.base.ObjectPool;
import org.onefold.engine.internal.catalog.Descriptor;

/**
 * A 64-bit checksum of a segment, keyed with the store's secret, which nobody without the secret can make collide.
 * Thread-safe.
 *
 * <p>It is built as UMAC is: the universal hash NH shrinks each block, and HMAC-SHA256 takes the results. Two blocks of
 * one length that differ have the same NH under at most one key in 2^62, and it is taken under two keys, so only the
 * truncation to 64 bits matters. Every byte that is written or read passes here, and the JDK's own keyed hashes are
 * several times slower.
 */
public final class KeyedChecksum {
    private static final int BLOCK_BYTES = 4096;
    private static final int PAIR_BYTES = 2 * Long.BYTES;

    /** Each pair of input words uses two key words for each of the two hashes. */
    private static final int KEY_WORDS_PER_PAIR = 4;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final long[] key = new long[BLOCK_BYTES / PAIR_BYTES * KEY_WORDS_PER_PAIR];
    private final ObjectPool<Mac> finishers;

    public KeyedChecksum(Descriptor descriptor) {
        for (int pair = 0; pair < BLOCK_BYTES / PAIR_BYTES; pair++) {
            byte[] words = descriptor.keyedHash(
                    "segment check words", new ByteSink().u32(pair).toBytes());
            ByteBuffer.wrap(words).asLongBuffer().get(key, pair * KEY_WORDS_PER_PAIR, KEY_WORDS_PER_PAIR);
        }
        byte[] finishKey = descriptor.key("segment check");
        finishers = new ObjectPool<>(Integer.MAX_VALUE, () -> hmac(finishKey));
    }

    private static Mac hmac(byte[] key) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key, "HmacSHA256"));
            return mac;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has HMAC-SHA256", e);
        }
    }

    public long of(Slice segment) {
        int blocks = (segment.length() + BLOCK_BYTES - 1) / BLOCK_BYTES;
        ByteBuffer hashes = ByteBuffer.allocate(Integer.BYTES + blocks * 2 * PAIR_BYTES);
        hashes.putInt(segment.length());
        for (int done = 0; done < segment.length(); done += BLOCK_BYTES) {
            int from = segment.offset() + done;
            int length = Math.min(BLOCK_BYTES, segment.length() - done);
            if (length % PAIR_BYTES == 0) {
                hash(segment.array(), from, length / PAIR_BYTES, hashes);
            } else {
                int pairs = length / PAIR_BYTES + 1;
                byte[] last = Arrays.copyOfRange(segment.array(), from, from + length);
                hash(Arrays.copyOf(last, pairs * PAIR_BYTES), 0, pairs, hashes);
            }
        }
        return finishers.use(mac -> ByteBuffer.wrap(mac.doFinal(hashes.array())).getLong());
    }

    private void hash(byte[] bytes, int offset, int pairs, ByteBuffer hashes) {
        long firstHigh = 0;
        long firstLow = 0;
        long secondHigh = 0;
        long secondLow = 0;
        for (int pair = 0; pair < pairs; pair++) {
            long left = (long) WORDS.get(bytes, offset + pair * PAIR_BYTES);
            long right = (long) WORDS.get(bytes, offset + pair * PAIR_BYTES + Long.BYTES);
            long a = left + key[pair * KEY_WORDS_PER_PAIR];
            long b = right + key[pair * KEY_WORDS_PER_PAIR + 1];
            firstHigh += Math.multiplyHigh(a, b);
            firstLow += a * b;
            long c = left + key[pair * KEY_WORDS_PER_PAIR + 2];
            long d = right + key[pair * KEY_WORDS_PER_PAIR + 3];
            secondHigh += Math.multiplyHigh(c, d);
            secondLow += c * d;
        }
        hashes.putLong(firstHigh).putLong(firstLow).putLong(secondHigh).putLong(secondLow);
    }
}
