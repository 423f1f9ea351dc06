package org.onefold.engine.internal.catalog.lmdb;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Function;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.Cursor;
import org.lmdbjava.Dbi;
import org.lmdbjava.GetOp;
import org.lmdbjava.Txn;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.catalog.Catalog;

/**
 * Implements tables on an LMDB transaction. LMDB has no checksums, so each value is stored with a checksum of its key
 * and itself.
 */
final class LmdbTransaction implements CatalogWriter {
    private static final byte[] NOTHING = {};

    private final LmdbEnvironment environment;
    private final Dbi<ByteBuffer> database;
    private final Txn<ByteBuffer> txn;

    LmdbTransaction(LmdbEnvironment environment, Dbi<ByteBuffer> database, Txn<ByteBuffer> txn) {
        this.environment = environment;
        this.database = database;
        this.txn = txn;
    }

    @Override
    public byte @Nullable [] get(Table table, byte[] key) {
        LongKeyEncoding level = LongKeyEncoding.top(table);
        while (!level.fits(key)) {
            level = level.below(level.slot(key));
        }
        byte[] slot = level.slot(key);
        ByteBuffer stored = database.get(txn, NativeBuffers.key(slot));
        return stored == null ? null : checked(slot, stored);
    }

    @Override
    public void scan(Table table, byte[] from, Visitor visitor) {
        scan(LongKeyEncoding.top(table), from, visitor);
    }

    private boolean scan(LongKeyEncoding level, byte[] from, Visitor visitor) {
        byte[] start = level.slot(from);
        try (Cursor<ByteBuffer> cursor = database.openCursor(txn)) {
            for (boolean found = cursor.get(NativeBuffers.key(start), GetOp.MDB_SET_RANGE);
                    found;
                    found = cursor.next()) {
                byte[] slot = NativeBuffers.copy(cursor.key());
                if (!level.owns(slot)) {
                    break;
                }
                byte[] value = checked(slot, cursor.val());
                boolean goOn;
                if (level.isLink(slot)) {
                    LongKeyEncoding below = level.below(slot);
                    goOn = scan(below, Arrays.equals(slot, start) ? from : below.keyPrefix(), visitor);
                } else {
                    goOn = visitor.visit(level.key(slot), value);
                }
                if (!goOn) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public void put(Table table, byte[] key, byte[] value) {
        if (key.length > Catalog.MAX_KEY_BYTES) {
            throw new IllegalArgumentException("a key of " + key.length + " bytes exceeds " + Catalog.MAX_KEY_BYTES);
        }
        LongKeyEncoding level = LongKeyEncoding.top(table);
        while (!level.fits(key)) {
            byte[] link = level.slot(key);
            store(link, NOTHING);
            level = level.below(link);
        }
        store(level.slot(key), value);
    }

    @Override
    public void delete(Table table, byte[] key) {
        delete(LongKeyEncoding.top(table), key);
    }

    private void delete(LongKeyEncoding level, byte[] key) {
        byte[] slot = level.slot(key);
        if (!level.fits(key)) {
            LongKeyEncoding below = level.below(slot);
            delete(below, key);
            boolean empty = scan(below, below.keyPrefix(), (other, value) -> false);
            if (!empty) {
                return;
            }
        }
        database.delete(txn, NativeBuffers.key(slot));
    }

    @Override
    public <T extends @Nullable Object> T attempt(Function<CatalogWriter, T> work) {
        return environment.nested(txn, child -> work.apply(new LmdbTransaction(environment, database, child)));
    }

    private void store(byte[] slot, byte[] value) {
        byte[] stored = ByteBuffer.allocate(value.length + Integer.BYTES)
                .put(value)
                .putInt(checksum(slot, value))
                .array();
        database.put(txn, NativeBuffers.key(slot), NativeBuffers.value(stored));
    }

    private byte[] checked(byte[] slot, ByteBuffer stored) {
        int length = stored.remaining() - Integer.BYTES;
        if (length >= 0) {
            byte[] value = new byte[length];
            stored.get(0, value);
            if (stored.getInt(length) == checksum(slot, value)) {
                return value;
            }
        }
        throw new DamagedException(environment.name(), "the checksum of an entry does not match");
    }

    private static int checksum(byte[] slot, byte[] value) {
        var crc = new CRC32C();
        crc.update(slot);
        crc.update(value);
        return (int) crc.getValue();
    }
}
