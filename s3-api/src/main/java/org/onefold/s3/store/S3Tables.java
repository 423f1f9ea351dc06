package org.onefold.s3.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;

/** The catalog tables of the S3 layer. The numbers are part of the stored format. */
final class S3Tables {
    static final Table COUNTERS = new Table(1);
    static final Table BUCKETS = new Table(2);
    static final Table OBJECTS = new Table(3);
    static final Table PART_LISTS = new Table(4);
    static final Table PART_LIST_USES = new Table(5);
    static final Table UPLOADS = new Table(6);
    static final Table PARTS = new Table(7);
    static final Table HISTORY = new Table(8);
    static final Table NULL_VERSIONS = new Table(9);
    static final Table DOCUMENTS = new Table(10);
    static final Table KEYS = new Table(11);
    static final Table DOMAINS = new Table(12);
    static final Table USAGE = new Table(13);
    static final Table BACKLOG = new Table(14);
    static final Table PENDING_CLONES = new Table(15);
    static final Table CLONE_MARKS = new Table(16);

    private S3Tables() {}

    static long count(CatalogReader reader, Table table, byte[] key) {
        byte[] stored = reader.get(table, key);
        return stored == null ? 0 : new ByteSource("a count", stored).varint();
    }

    /** Adds to a stored count and returns the result. A count of 0 takes no row. */
    static long add(CatalogWriter writer, Table table, byte[] key, long change) {
        long count = change + count(writer, table, key);
        if (count == 0) {
            writer.delete(table, key);
        } else {
            writer.put(table, key, new ByteSink().varint(count).toBytes());
        }
        return count;
    }

    /** The first {@code max} rows from {@code from} on whose keys start with {@code prefix}. */
    static <T> List<T> rows(
            CatalogReader reader,
            Table table,
            byte[] prefix,
            byte[] from,
            int max,
            BiFunction<byte[], byte[], T> decode) {
        List<T> rows = new ArrayList<>();
        reader.scan(table, prefix, from, (key, value) -> rows.add(decode.apply(key, value)) && rows.size() < max);
        return rows;
    }

    static boolean hasAny(CatalogReader reader, Table table, byte[] prefix) {
        return !rows(reader, table, prefix, prefix, 1, (key, value) -> key).isEmpty();
    }
}
