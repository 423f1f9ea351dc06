package org.onefold.engine.internal.catalog.journal;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;

/** A catalog writer that records its changes in a {@link ChangeSet}. */
public record RecordingWriter(CatalogWriter writer, ChangeSet changes) implements CatalogWriter {
    @Override
    public byte @Nullable [] get(Table table, byte[] key) {
        return writer.get(table, key);
    }

    @Override
    public void scan(Table table, byte[] from, Visitor visitor) {
        writer.scan(table, from, visitor);
    }

    @Override
    public void scan(Table table, byte[] prefix, byte[] from, Visitor visitor) {
        writer.scan(table, prefix, from, visitor);
    }

    @Override
    public void prefetch(Table table, List<byte[]> keys) {
        writer.prefetch(table, keys);
    }

    @Override
    public void put(Table table, byte[] key, byte[] value) {
        writer.put(table, key, value);
        changes.put(table, key, value);
    }

    @Override
    public void delete(Table table, byte[] key) {
        writer.delete(table, key);
        changes.delete(table, key);
    }

    @Override
    public <T extends @Nullable Object> T attempt(Function<CatalogWriter, T> work) {
        var inner = new ChangeSet();
        T result = writer.attempt(child -> work.apply(new RecordingWriter(child, inner)));
        changes.addAll(inner.encode());
        return result;
    }
}
