package org.onefold.engine.internal.catalog.journal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.base.HashMixer;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.TableScan;

/**
 * The number of rows in each table, and the sum of their hashes. LMDB has no checksums on its pages, so damage can hide
 * rows or bring old ones back while each row that it shows is valid. These figures change in the same transaction as
 * the rows, and are journaled with them. Not thread-safe.
 */
public final class TableDigests {
    private static final byte[] KEY = {};

    private final long[] rows = new long[Table.LAST_NUMBER + 1];
    private final long[] sums = new long[Table.LAST_NUMBER + 1];

    /** Whether the table has a digest. The two that describe the catalog itself have none. */
    static boolean covers(Table table) {
        return !table.equals(EngineTables.DIGESTS) && !table.equals(EngineTables.JOURNAL_POSITION);
    }

    static long hash(byte[] key, byte[] value) {
        return HashMixer.mix(checksum(key) << Integer.SIZE | checksum(value));
    }

    private static long checksum(byte[] bytes) {
        var crc = new CRC32C();
        crc.update(bytes);
        return crc.getValue();
    }

    /** Computes the digests from a catalog's rows. Nothing may write to the catalog meanwhile. */
    public static TableDigests compute(Catalog catalog) {
        var digests = new TableDigests();
        TableScan.tables().stream()
                .filter(TableDigests::covers)
                .forEach(table ->
                        TableScan.forEach(catalog, table, row -> digests.add(table, 1, hash(row.key(), row.value()))));
        return digests;
    }

    /**
     * The stored digests.
     *
     * @throws DamagedException if there are none
     */
    public static TableDigests read(CatalogReader reader) {
        byte[] stored = reader.get(EngineTables.DIGESTS, KEY);
        if (stored == null) {
            throw new DamagedException("the catalog", "its digests are missing");
        }
        return decode(stored);
    }

    /**
     * Replaces the stored digests with ones computed from the rows. Nothing else may write to the catalog meanwhile.
     */
    public static void reset(Catalog catalog) {
        catalog.write(compute(catalog)::writeTo);
    }

    static TableDigests decode(byte[] stored) {
        var digests = new TableDigests();
        var source = new ByteSource("the catalog's digests", stored);
        while (source.remaining() > 0) {
            digests.add(new Table(source.u8()), source.signedVarint(), source.u64());
        }
        return digests;
    }

    /**
     * Makes the changes and stores the resulting digests, atomically. The catalog's rows must match these digests, and
     * it must not store any yet.
     */
    public void writeWithChanges(Catalog catalog, Consumer<CatalogWriter> changes) {
        catalog.write(writer -> {
            List<RowChange> rowChanges = new ArrayList<>();
            changes.accept(new DigestingWriter(writer, rowChanges));
            return plus(rowChanges).writeTo(writer);
        });
    }

    TableDigests writeTo(CatalogWriter writer) {
        var sink = new ByteSink();
        for (int table = 1; table < rows.length; table++) {
            if (rows[table] != 0 || sums[table] != 0) {
                sink.u8(table).signedVarint(rows[table]).u64(sums[table]);
            }
        }
        writer.put(EngineTables.DIGESTS, KEY, sink.toBytes());
        return this;
    }

    void add(Table table, long rowCount, long sum) {
        rows[table.number()] += rowCount;
        sums[table.number()] += sum;
    }

    TableDigests plus(List<RowChange> changes) {
        var result = new TableDigests();
        System.arraycopy(rows, 0, result.rows, 0, rows.length);
        System.arraycopy(sums, 0, result.sums, 0, sums.length);
        changes.forEach(change -> result.add(change.table(), change.rows(), change.sum()));
        return result;
    }

    /** Describes the first table in which these digests, computed from the rows, differ from the expected ones. */
    public Optional<String> differenceFrom(TableDigests expected) {
        return TableScan.tables().stream()
                .flatMap(table -> differenceFrom(expected, table).stream())
                .findFirst();
    }

    Optional<String> differenceFrom(TableDigests expected, Table table) {
        int number = table.number();
        if (rows[number] != expected.rows[number]) {
            return Optional.of(
                    "table " + number + " has " + rows[number] + " rows instead of " + expected.rows[number]);
        }
        return sums[number] == expected.sums[number]
                ? Optional.empty()
                : Optional.of("table " + number + " has rows that differ from those that were written");
    }

    /** What one put or delete adds to its table's row count and sum. */
    record RowChange(Table table, byte[] key, int rows, long sum) {
        /** A null value is an absent row. */
        static RowChange of(Table table, byte[] key, byte @Nullable [] before, byte @Nullable [] after) {
            return new RowChange(
                    table,
                    key.clone(),
                    (after == null ? 0 : 1) - (before == null ? 0 : 1),
                    (after == null ? 0 : hash(key, after)) - (before == null ? 0 : hash(key, before)));
        }
    }
}
