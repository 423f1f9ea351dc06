package org.onefold.cluster.postgres;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.internal.catalog.TableScan;

/** The SQL for the catalog's one table, on one connection. */
record CatalogSql(Connection connection) {
    static final String CREATE = """
            CREATE TABLE IF NOT EXISTS onefold_rows (
                tab smallint NOT NULL, head bytea NOT NULL, digest bytea NOT NULL,
                tail bytea NOT NULL, val bytea NOT NULL, PRIMARY KEY (tab, head, digest))""";

    private static final String SELECT = "SELECT head, tail, val FROM onefold_rows WHERE tab = ? AND ";
    private static final String DELETE = "DELETE FROM onefold_rows WHERE tab = ? AND head = ? AND digest = ?";
    private static final String UPSERT =
            "INSERT INTO onefold_rows (tab, head, digest, tail, val) VALUES (?, ?, ?, ?, ?)"
                    + " ON CONFLICT (tab, head, digest) DO UPDATE SET val = excluded.val";

    byte @Nullable [] get(RowKey key) throws SQLException {
        List<TableScan.Row> found = select(key.table(), "head = ? AND digest = ?", key.head(), key.digest());
        return found.isEmpty() ? null : found.get(0).value();
    }

    /** Returns the rows that exist for these keys. No key may have a {@linkplain RowKey#tail tail}. */
    List<TableScan.Row> getAll(Table table, List<byte[]> keys) throws SQLException {
        return select(table, "head = ANY (?)", connection.createArrayOf("bytea", keys.toArray(byte[][]::new)));
    }

    /** Locks the rows that exist for these keys, skipping keys that have a tail. */
    void lock(Collection<RowKey> keys) throws SQLException {
        Map<Table, List<byte[]>> byTable = keys.stream()
                .filter(key -> !key.hasTail())
                .collect(Collectors.groupingBy(
                        RowKey::table, LinkedHashMap::new, Collectors.mapping(RowKey::bytes, Collectors.toList())));
        for (Map.Entry<Table, List<byte[]>> table : byTable.entrySet()) {
            select(
                    table.getKey(),
                    "head = ANY (?) ORDER BY head FOR UPDATE",
                    connection.createArrayOf("bytea", table.getValue().toArray(byte[][]::new)));
        }
    }

    /**
     * Returns up to {@code max} rows in key order, starting at {@code from}. Rows at or after {@code end} may be
     * omitted.
     */
    Page page(RowKey from, byte @Nullable [] end, int max) throws SQLException {
        byte[] start = from.bytes();
        if (from.hasTail()) {
            List<TableScan.Row> rows =
                    select(from.table(), "head = ? AND tail >= ? ORDER BY tail LIMIT ?", from.head(), from.tail(), max);
            if (!rows.isEmpty()) {
                return new Page(rows, TableScan.after(rows));
            }
            start = RowKey.after(from.head());
        }
        List<TableScan.Row> rows = end == null
                ? select(from.table(), "head >= ? ORDER BY head, digest LIMIT ?", start, max)
                : select(from.table(), "head >= ? AND head < ? ORDER BY head, digest LIMIT ?", start, end, max);
        for (int i = 0; i < rows.size(); i++) {
            var key = new RowKey(from.table(), rows.get(i).key());
            if (key.hasTail()) {
                // Keys that share a head were sorted by digest, not by tail, so the next page reads them again.
                return new Page(rows.subList(0, i), RowKey.after(key.head()));
            }
        }
        return new Page(rows, rows.size() < max ? null : TableScan.after(rows));
    }

    private List<TableScan.Row> select(Table table, String condition, Object... parameters) throws SQLException {
        try (PreparedStatement select = connection.prepareStatement(SELECT + condition)) {
            select.setShort(1, (short) table.number());
            for (int i = 0; i < parameters.length; i++) {
                select.setObject(i + 2, parameters[i]);
            }
            List<TableScan.Row> rows = new ArrayList<>();
            try (ResultSet found = select.executeQuery()) {
                while (found.next()) {
                    byte[] key = new ByteSink()
                            .raw(found.getBytes(1))
                            .raw(found.getBytes(2))
                            .toBytes();
                    rows.add(new TableScan.Row(key, found.getBytes(3)));
                }
            }
            return rows;
        }
    }

    /** Applies the puts and the deletes in one batch each. An empty value means a delete. */
    void write(SortedMap<RowKey, Optional<byte[]>> changes) throws SQLException {
        try (PreparedStatement upsert = connection.prepareStatement(UPSERT);
                PreparedStatement delete = connection.prepareStatement(DELETE)) {
            for (Map.Entry<RowKey, Optional<byte[]>> change : changes.entrySet()) {
                RowKey key = change.getKey();
                PreparedStatement statement = change.getValue().isPresent() ? upsert : delete;
                statement.setShort(1, (short) key.table().number());
                statement.setBytes(2, key.head());
                statement.setBytes(3, key.digest());
                if (change.getValue().isPresent()) {
                    statement.setBytes(4, key.tail());
                    statement.setBytes(5, change.getValue().get());
                }
                statement.addBatch();
            }
            upsert.executeBatch();
            delete.executeBatch();
        }
    }

    /** A page of rows, and the key at which the next page starts, which is null after the last page. */
    record Page(List<TableScan.Row> rows, byte @Nullable [] next) {}
}
