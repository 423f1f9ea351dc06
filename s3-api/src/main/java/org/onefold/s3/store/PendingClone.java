package org.onefold.s3.store;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Transaction;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.ObjectKey;

/**
 * A clone in progress. Its rows are copied in many short transactions, in order of position. Before a write to the
 * source changes a row that has not been copied yet, it copies the row and leaves a mark. The clone therefore gets
 * every row as it was when cloning began.
 *
 * @param source the number of the source bucket
 * @param target the new bucket, which is not yet in the buckets table
 * @param cursor the position up to which rows have been processed; a position is a table number followed by a row key
 *     without its bucket prefix
 */
record PendingClone(long source, Bucket target, Slice cursor) {
    private static final List<Table> TABLES = List.of(S3Tables.OBJECTS, S3Tables.HISTORY);
    private static final byte[] END = {(byte) 0xFF};
    private static final int ROWS_PER_STEP = 256;

    static List<PendingClone> all(CatalogReader reader) {
        return withPrefix(reader, new byte[0]);
    }

    private static List<PendingClone> withPrefix(CatalogReader reader, byte[] prefix) {
        return S3Tables.rows(reader, S3Tables.PENDING_CLONES, prefix, prefix, Integer.MAX_VALUE, (key, value) -> {
            var source = new ByteSource("a pending clone", value);
            return new PendingClone(
                    ByteBuffer.wrap(key).getLong(),
                    Bucket.decode(Arrays.copyOfRange(key, Long.BYTES, key.length), source.sized()),
                    Slice.of(source.sized()));
        });
    }

    static @Nullable PendingClone findByTarget(CatalogReader reader, BucketName name) {
        return all(reader).stream()
                .filter(clone -> clone.target.name().equals(name))
                .findAny()
                .orElse(null);
    }

    /** Must be called before a version's row is written or deleted. */
    static void beforeChange(Transaction transaction, Bucket bucket, Table table, byte[] row) {
        CatalogWriter writer = transaction.catalog();
        for (PendingClone clone : withPrefix(writer, bucket.rowPrefix())) {
            byte[] position = position(table, row);
            if (Arrays.compareUnsigned(position, clone.cursor.array()) > 0) {
                clone.copyUnlessMarked(transaction, table, row, writer.get(table, row));
                writer.put(S3Tables.CLONE_MARKS, clone.target.row(position), new byte[0]);
            }
        }
    }

    void put(CatalogWriter writer) {
        writer.put(
                S3Tables.PENDING_CLONES,
                key(),
                new ByteSink().sized(target.encode()).sized(cursor.array()).toBytes());
    }

    /** Does the next batch of work, and returns whether the clone is now complete and visible. */
    boolean step(Transaction transaction) {
        CatalogWriter writer = transaction.catalog();
        if (!cursor.contentEquals(END)) {
            new PendingClone(source, target, Slice.of(copySome(transaction))).put(writer);
            return false;
        }
        byte[] prefix = target.rowPrefix();
        List<byte[]> marks =
                S3Tables.rows(writer, S3Tables.CLONE_MARKS, prefix, prefix, ROWS_PER_STEP, (key, value) -> key);
        marks.forEach(mark -> writer.delete(S3Tables.CLONE_MARKS, mark));
        if (marks.isEmpty()) {
            writer.delete(S3Tables.PENDING_CLONES, key());
            Buckets.put(writer, target);
        }
        return marks.isEmpty();
    }

    /** Copies the next batch of rows, and returns the new cursor. */
    private byte[] copySome(Transaction transaction) {
        byte[] prefix = new ByteSink().u64(source).toBytes();
        int cursorTable = cursor.length() == 0 ? 0 : cursor.array()[0];
        for (Table table : TABLES) {
            if (table.number() < cursorTable) {
                continue;
            }
            byte[] from = table.number() > cursorTable
                    ? prefix
                    : new ByteSink()
                            .raw(prefix)
                            .raw(cursor.array(), 1, cursor.length() - 1)
                            .u8(0)
                            .toBytes();
            List<Map.Entry<byte[], byte[]>> rows =
                    S3Tables.rows(transaction.catalog(), table, prefix, from, ROWS_PER_STEP, Map::entry);
            if (!rows.isEmpty()) {
                rows.forEach(row -> copyUnlessMarked(transaction, table, row.getKey(), row.getValue()));
                return position(table, rows.get(rows.size() - 1).getKey());
            }
        }
        return END;
    }

    private void copyUnlessMarked(Transaction transaction, Table table, byte[] row, byte @Nullable [] value) {
        if (value != null
                && transaction.catalog().get(S3Tables.CLONE_MARKS, target.row(position(table, row))) == null) {
            Version version = Version.decode(value);
            if (!version.isDeleteMarker()) {
                VersionChanges.addReferences(transaction, target, version.object());
            }
            VersionRows.put(transaction, new ObjectAddress(target, new ObjectKey(Listing.keyOf(row))), version);
        }
    }

    private static byte[] position(Table table, byte[] row) {
        return new ByteSink()
                .u8(table.number())
                .raw(row, Long.BYTES, row.length - Long.BYTES)
                .toBytes();
    }

    private byte[] key() {
        return new ByteSink().u64(source).raw(Bucket.key(target.name())).toBytes();
    }
}
