package org.onefold.engine.internal.dedup.index;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import org.lmdbjava.Cursor;
import org.lmdbjava.Dbi;
import org.lmdbjava.DbiFlags;
import org.lmdbjava.SeekOp;
import org.lmdbjava.Txn;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.catalog.lmdb.LmdbEnvironment;
import org.onefold.engine.internal.catalog.lmdb.NativeBuffers;
import org.onefold.engine.internal.storage.PackPosition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The on-disk part of the index, in LMDB. An entry is a 6-byte key and an 8-byte segment number. All entries are
 * fixed-size duplicates of one LMDB key, which LMDB packs side by side with no overhead of their own.
 */
final class LmdbIndexFile implements IndexFile {
    private static final Logger LOG = LoggerFactory.getLogger(LmdbIndexFile.class);
    private static final int KEY_BYTES = IndexKeys.BITS / Byte.SIZE;
    private static final byte[] ENTRIES = {'e'};

    /**
     * A batch touches nearly every page, and LMDB keeps the old pages until two commits later. Writing a batch in one
     * commit would permanently triple the file's size.
     */
    private static final int MAX_COMMITS_PER_BATCH = 32;

    private static final int MIN_ENTRIES_PER_COMMIT = 128;

    private static final int ENTRIES_PER_PRUNING_STEP = 1 << 15;

    private final LmdbEnvironment environment;
    private final Dbi<ByteBuffer> entries;
    private final Dbi<ByteBuffer> progress;
    private final byte[] storeId;

    private LmdbIndexFile(LmdbEnvironment environment, Descriptor descriptor) {
        this.environment = environment;
        this.entries =
                environment.database("entries", DbiFlags.MDB_CREATE, DbiFlags.MDB_DUPSORT, DbiFlags.MDB_DUPFIXED);
        this.progress = environment.database("progress", DbiFlags.MDB_CREATE);
        this.storeId = descriptor.id();
    }

    static IndexFile openOrReplace(Disk disk, Path path, Descriptor descriptor) {
        try {
            return open(path, descriptor);
        } catch (DamagedException e) {
            LOG.warn("{}; rebuilding it from the packs", e.getMessage());
            disk.delete(path);
            return open(path, descriptor);
        }
    }

    private static IndexFile open(Path path, Descriptor descriptor) {
        LmdbEnvironment environment = LmdbEnvironment.open(path);
        try {
            var file = new LmdbIndexFile(environment, descriptor);
            file.indexedBefore();
            return file;
        } catch (RuntimeException e) {
            environment.close();
            throw e;
        }
    }

    @Override
    public PackPosition indexedBefore() {
        return environment.read(txn -> {
            ByteBuffer stored = progress.get(txn, NativeBuffers.key(storeId));
            return stored == null
                    ? PackPosition.START
                    : PackPosition.read(ByteSource.verifyChecksum("the index", NativeBuffers.copy(stored)));
        });
    }

    @Override
    public void find(long key, LongConsumer found) {
        environment.read(txn -> {
            try (Cursor<ByteBuffer> cursor = entries.openCursor(txn)) {
                boolean more = seek(cursor, key);
                for (int count = 0; more && count < SegmentIndex.MAX_CANDIDATES; count++) {
                    found.accept(cursor.val().getLong(KEY_BYTES));
                    more = cursor.seek(SeekOp.MDB_NEXT_DUP) && keyAt(cursor) == key;
                }
                return true;
            }
        });
    }

    @Override
    public void findFeatures(long[] keys, long[] newest) {
        environment.read(txn -> {
            try (Cursor<ByteBuffer> cursor = entries.openCursor(txn)) {
                for (int i = 0; i < keys.length; i++) {
                    for (boolean more = seekFrom(cursor, keys[i]);
                            more && keyAt(cursor) <= keys[i] + 1;
                            more = cursor.seek(SeekOp.MDB_NEXT_DUP)) {
                        int at = 2 * i + (int) (keyAt(cursor) - keys[i]);
                        newest[at] = Math.max(newest[at], cursor.val().getLong(KEY_BYTES));
                    }
                }
                return true;
            }
        });
    }

    @Override
    public void write(IndexBuffer batch, PackPosition indexedBefore) {
        int commits = Math.max(1, Math.min(MAX_COMMITS_PER_BATCH, batch.size() / MIN_ENTRIES_PER_COMMIT));
        for (int commit = 0; commit < commits; commit++) {
            int part = commit;
            environment.write(txn -> {
                write(txn, batch, part, commits);
                if (part == commits - 1) {
                    byte[] position = indexedBefore
                            .writeTo(new ByteSink())
                            .appendChecksum()
                            .toBytes();
                    progress.put(txn, NativeBuffers.key(storeId), NativeBuffers.value(position));
                }
                return true;
            });
        }
    }

    private void write(Txn<ByteBuffer> txn, IndexBuffer batch, int part, int parts) {
        try (Cursor<ByteBuffer> cursor = entries.openCursor(txn)) {
            batch.forEach(part, parts, (key, number) -> put(cursor, key, number));
        }
    }

    @Override
    public void prune(LongPredicate exists, Runnable betweenSteps) {
        for (long from = 0; from >= 0; betweenSteps.run()) {
            List<long[]> step = entriesFrom(from);
            List<long[]> stale =
                    step.stream().filter(entry -> !exists.test(entry[1])).toList();
            environment.write(txn -> {
                stale.forEach(entry -> entries.delete(txn, NativeBuffers.key(ENTRIES), entry(entry[0], entry[1])));
                return true;
            });
            long lastKey = step.size() < ENTRIES_PER_PRUNING_STEP ? -1 : step.get(step.size() - 1)[0];
            from = lastKey < 0 || lastKey + 1 == 1L << IndexKeys.BITS ? -1 : lastKey + 1;
        }
    }

    /** Returns the next entries from {@code key} on, as pairs of key and segment number. */
    private List<long[]> entriesFrom(long key) {
        return environment.read(txn -> {
            List<long[]> found = new ArrayList<>();
            try (Cursor<ByteBuffer> cursor = entries.openCursor(txn)) {
                for (boolean more = seekFrom(cursor, key);
                        more && found.size() < ENTRIES_PER_PRUNING_STEP;
                        more = cursor.seek(SeekOp.MDB_NEXT_DUP)) {
                    found.add(new long[] {keyAt(cursor), cursor.val().getLong(KEY_BYTES)});
                }
            }
            return found;
        });
    }

    private static void put(Cursor<ByteBuffer> cursor, long key, long number) {
        if (IndexKeys.isFeatureKey(key) && seek(cursor, key)) {
            if (cursor.val().getLong(KEY_BYTES) >= number) {
                return;
            }
            cursor.delete();
        }
        cursor.put(NativeBuffers.key(ENTRIES), entry(key, number));
    }

    private static boolean seek(Cursor<ByteBuffer> cursor, long key) {
        return seekFrom(cursor, key) && keyAt(cursor) == key;
    }

    private static boolean seekFrom(Cursor<ByteBuffer> cursor, long key) {
        return cursor.get(NativeBuffers.key(ENTRIES), entry(key, 0), SeekOp.MDB_GET_BOTH_RANGE);
    }

    private static long keyAt(Cursor<ByteBuffer> cursor) {
        return cursor.val().getLong(0) >>> (Long.SIZE - IndexKeys.BITS);
    }

    private static ByteBuffer entry(long key, long number) {
        return NativeBuffers.value(ByteBuffer.allocate(KEY_BYTES + Long.BYTES)
                .putShort((short) (key >>> Integer.SIZE))
                .putInt((int) key)
                .putLong(number)
                .array());
    }

    @Override
    public void close() {
        environment.close();
    }
}
