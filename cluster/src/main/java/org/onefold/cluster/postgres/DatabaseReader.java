package org.onefold.cluster.postgres;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.internal.catalog.TableScan;

/** Reads the catalog within one database transaction, and caches the rows that it looks up. Not thread-safe. */
final class DatabaseReader implements CatalogReader {
    /** Most scans need only a row or two, and every extra row read can conflict with other transactions. */
    private static final int FIRST_PAGE_ROWS = 8;

    private static final int MAX_PAGE_ROWS = 2048;
    private static final int PAGE_GROWTH = 8;
    private static final long PAGE_BYTES = 2 << 20;
    private static final long MAX_CACHED_BYTES = 16 << 20;
    private static final int ENTRY_OVERHEAD_BYTES = 128;

    private final CatalogSql sql;
    private final Map<RowKey, Optional<byte[]>> cache = new TreeMap<>();
    private long cachedBytes;
    private @Nullable SQLException failure;

    DatabaseReader(Connection connection) {
        sql = new CatalogSql(connection);
    }

    /** Runs a transaction's work. A database error is rethrown even if the work caught it. */
    <T extends @Nullable Object> T run(Supplier<T> work) throws SQLException {
        T result;
        try {
            result = work.get();
        } catch (RuntimeException e) {
            if (failure == null) {
                throw e;
            }
            throw failure;
        }
        if (failure != null) {
            throw failure;
        }
        return result;
    }

    @Override
    public byte @Nullable [] get(Table table, byte[] key) {
        var row = new RowKey(table, key.clone());
        Optional<byte[]> value = cache.get(row);
        if (value == null) {
            value = execute(() -> Optional.ofNullable(sql.get(row)));
            addToCache(row, value);
        }
        return value.map(byte[]::clone).orElse(null);
    }

    @Override
    public void prefetch(Table table, List<byte[]> keys) {
        List<byte[]> shortKeys =
                keys.stream().filter(key -> key.length < RowKey.HEAD_BYTES).toList();
        for (int start = 0; start < shortKeys.size(); start += MAX_PAGE_ROWS) {
            List<byte[]> batch = shortKeys.subList(start, Math.min(shortKeys.size(), start + MAX_PAGE_ROWS));
            Map<RowKey, Optional<byte[]>> found = new TreeMap<>();
            batch.forEach(key -> found.put(new RowKey(table, key.clone()), Optional.empty()));
            execute(() -> sql.getAll(table, batch))
                    .forEach(row -> found.put(new RowKey(table, row.key()), Optional.of(row.value())));
            found.forEach(this::addToCache);
        }
    }

    private void addToCache(RowKey key, Optional<byte[]> value) {
        if (cachedBytes > MAX_CACHED_BYTES) {
            cache.clear();
            cachedBytes = 0;
        }
        cache.put(key, value);
        cachedBytes += ENTRY_OVERHEAD_BYTES
                + key.bytes().length
                + value.map(bytes -> bytes.length).orElse(0);
    }

    @Override
    public void scan(Table table, byte[] from, Visitor visitor) {
        scan(table, new byte[0], from, visitor);
    }

    @Override
    public void scan(Table table, byte[] prefix, byte[] from, Visitor visitor) {
        byte[] end = RowKey.prefixEnd(prefix);
        byte[] next = Arrays.compareUnsigned(from, prefix) > 0 ? from : prefix;
        for (int max = FIRST_PAGE_ROWS; next != null; ) {
            var start = new RowKey(table, next);
            int wanted = max;
            CatalogSql.Page page = execute(() -> sql.page(start, end, wanted));
            long largest = 1;
            for (TableScan.Row row : page.rows()) {
                if ((end != null && Arrays.compareUnsigned(row.key(), end) >= 0)
                        || !visitor.visit(row.key(), row.value())) {
                    return;
                }
                largest = Math.max(largest, row.key().length + row.value().length);
            }
            next = page.next();
            max = (int) Math.min(Math.min(max * PAGE_GROWTH, MAX_PAGE_ROWS), 1 + PAGE_BYTES / largest);
        }
    }

    private <T> T execute(Query<T> query) {
        if (failure == null) {
            try {
                return query.run();
            } catch (SQLException e) {
                failure = e;
            }
        }
        throw SqlErrorKind.toStoreException("the catalog", failure);
    }

    private interface Query<T> {
        T run() throws SQLException;
    }
}
