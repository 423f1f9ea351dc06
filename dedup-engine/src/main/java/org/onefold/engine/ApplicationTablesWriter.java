package org.onefold.engine;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;

/** The catalog writer that the application gets. It rejects writes to the engine's own tables. */
record ApplicationTablesWriter(CatalogWriter delegate) implements CatalogWriter {
    private static final int LAST_NUMBER = 127;

    @Override
    public byte @Nullable [] get(Table table, byte[] key) {
        return delegate.get(table, key);
    }

    @Override
    public void prefetch(Table table, List<byte[]> keys) {
        delegate.prefetch(table, keys);
    }

    @Override
    public void scan(Table table, byte[] from, Visitor visitor) {
        delegate.scan(table, from, visitor);
    }

    @Override
    public void scan(Table table, byte[] prefix, byte[] from, Visitor visitor) {
        delegate.scan(table, prefix, from, visitor);
    }

    @Override
    public void put(Table table, byte[] key, byte[] value) {
        delegate.put(requireApplicationTable(table), key, value);
    }

    @Override
    public void delete(Table table, byte[] key) {
        delegate.delete(requireApplicationTable(table), key);
    }

    @Override
    public <T extends @Nullable Object> T attempt(Function<CatalogWriter, T> work) {
        return delegate.attempt(inner -> work.apply(new ApplicationTablesWriter(inner)));
    }

    private static Table requireApplicationTable(Table table) {
        if (table.number() > LAST_NUMBER) {
            throw new IllegalArgumentException("table " + table.number()
                    + " belongs to the engine; an application may write only to tables 1 to " + LAST_NUMBER);
        }
        return table;
    }
}
