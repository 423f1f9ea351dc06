package org.onefold.engine.internal.catalog.lmdb;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.catalog.Table;

/**
 * Fits keys of any length into LMDB's 511 bytes without disturbing their order.
 *
 * <p>A key is read in chunks of 448 bytes. Its last chunk is stored with the value. Each earlier one is a link: the
 * chunk and one more byte, which sorts exactly where the longer keys belong. Whatever follows a link is stored one
 * level down, under a hash of all that came before.
 *
 * @param keyPrefix the chunks that lead to this level
 * @param slotPrefix what the LMDB keys of this level start with
 */
record LongKeyEncoding(Table table, byte[] keyPrefix, byte[] slotPrefix) {
    private static final int CHUNK_BYTES = 448;

    /** The first byte of every level but the top one; no table has this number. */
    private static final int LOWER_LEVEL = 0;

    static LongKeyEncoding top(Table table) {
        return new LongKeyEncoding(table, new byte[0], new byte[] {(byte) table.number()});
    }

    /** Whether the value of {@code key}, which starts with this level's key prefix, is stored at this level. */
    boolean fits(byte[] key) {
        return key.length - keyPrefix.length <= CHUNK_BYTES;
    }

    /** The LMDB key at this level for {@code key}: its entry or its link. */
    byte[] slot(byte[] key) {
        int length = Math.min(key.length - keyPrefix.length, CHUNK_BYTES);
        byte[] slot = Arrays.copyOf(slotPrefix, slotPrefix.length + length + (fits(key) ? 0 : 1));
        System.arraycopy(key, keyPrefix.length, slot, slotPrefix.length, length);
        return slot;
    }

    boolean owns(byte[] slot) {
        return slot.length >= slotPrefix.length
                && Arrays.equals(slot, 0, slotPrefix.length, slotPrefix, 0, slotPrefix.length);
    }

    boolean isLink(byte[] slot) {
        return slot.length - slotPrefix.length > CHUNK_BYTES;
    }

    /** Returns an entry's full key: this level's key prefix, followed by the slot's chunk. */
    byte[] key(byte[] slot) {
        int length = Math.min(slot.length - slotPrefix.length, CHUNK_BYTES);
        byte[] key = Arrays.copyOf(keyPrefix, keyPrefix.length + length);
        System.arraycopy(slot, slotPrefix.length, key, keyPrefix.length, length);
        return key;
    }

    LongKeyEncoding below(byte[] link) {
        byte[] lowerHead = key(link);
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update((byte) table.number());
            return new LongKeyEncoding(
                    table,
                    lowerHead,
                    new ByteSink().u8(LOWER_LEVEL).raw(digest.digest(lowerHead)).toBytes());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
