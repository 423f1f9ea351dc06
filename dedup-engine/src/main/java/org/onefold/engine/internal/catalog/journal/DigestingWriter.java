package org.onefold.engine.internal.catalog.journal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;

/** A catalog writer that records how each change affects the {@link TableDigests}. */
record DigestingWriter(CatalogWriter writer, List<TableDigests.RowChange> changes) implements CatalogWriter {
    @Override
    public byte @Nullable [] get(Table table, byte[] key) {
        return writer.get(table, key);
    }

    @Override
    public void scan(Table table, byte[] from, Visitor visitor) {
        writer.scan(table, from, visitor);
    }

    @Override
    public void put(Table table, byte[] key, byte[] value) {
        byte[] before = writer.get(table, key);
        writer.put(table, key, value);
        changes.add(TableDigests.RowChange.of(table, key, before, value));
    }

    @Override
    public void delete(Table table, byte[] key) {
        byte[] before = writer.get(table, key);
        writer.delete(table, key);
        changes.add(TableDigests.RowChange.of(table, key, before, null));
    }

    @Override
    public <T extends @Nullable Object> T attempt(Function<CatalogWriter, T> work) {
        List<TableDigests.RowChange> inner = new ArrayList<>();
        T result = writer.attempt(child -> work.apply(new DigestingWriter(child, inner)));
        changes.addAll(inner);
        return result;
    }
}
