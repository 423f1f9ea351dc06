package org.onefold.cluster.postgres;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.internal.catalog.Catalog;

/**
 * Buffers a transaction's changes in memory and overlays them on its reads, so that they are sent to the database
 * together.
 */
final class PendingChanges implements CatalogWriter {
    private final CatalogReader underlying;

    /** An empty value means a delete. */
    final NavigableMap<RowKey, Optional<byte[]>> changes = new TreeMap<>();

    PendingChanges(CatalogReader underlying) {
        this.underlying = underlying;
    }

    @Override
    public byte @Nullable [] get(Table table, byte[] key) {
        Optional<byte[]> changed = changes.get(new RowKey(table, key));
        return changed == null
                ? underlying.get(table, key)
                : changed.map(byte[]::clone).orElse(null);
    }

    @Override
    public void prefetch(Table table, List<byte[]> keys) {
        underlying.prefetch(table, keys);
    }

    @Override
    public void scan(Table table, byte[] from, Visitor visitor) {
        scan(table, new byte[0], from, visitor);
    }

    @Override
    public void scan(Table table, byte[] prefix, byte[] from, Visitor visitor) {
        var merge = new Merge(table, prefix, Arrays.compareUnsigned(from, prefix) > 0 ? from : prefix, visitor);
        underlying.scan(table, prefix, from, merge);
        merge.visitChangesBefore(null);
    }

    @Override
    public void put(Table table, byte[] key, byte[] value) {
        if (key.length > Catalog.MAX_KEY_BYTES) {
            throw new IllegalArgumentException(
                    "a key has at most " + Catalog.MAX_KEY_BYTES + " bytes, not " + key.length);
        }
        changes.put(new RowKey(table, key.clone()), Optional.of(value.clone()));
    }

    @Override
    public void delete(Table table, byte[] key) {
        changes.put(new RowKey(table, key.clone()), Optional.empty());
    }

    @Override
    public <T extends @Nullable Object> T attempt(Function<CatalogWriter, T> work) {
        var inner = new PendingChanges(this);
        T result = work.apply(inner);
        changes.putAll(inner.changes);
        return result;
    }

    /** Merges the pending changes into a scan of the underlying rows, in key order. */
    private final class Merge implements Visitor {
        private final Table table;
        private final byte @Nullable [] end;
        private final Visitor visitor;
        private @Nullable RowKey change;
        private boolean continues = true;

        Merge(Table table, byte[] prefix, byte[] start, Visitor visitor) {
            this.table = table;
            this.end = RowKey.prefixEnd(prefix);
            this.visitor = visitor;
            this.change = changes.ceilingKey(new RowKey(table, start));
        }

        @Override
        public boolean visit(byte[] key, byte[] value) {
            visitChangesBefore(RowKey.after(key));
            continues = continues && (changes.containsKey(new RowKey(table, key)) || visitor.visit(key, value));
            return continues;
        }

        /** Visits the changes before {@code key}, or up to the end of the scan if it is null. */
        void visitChangesBefore(byte @Nullable [] key) {
            byte[] limit = key == null ? end : key;
            while (continues
                    && change != null
                    && change.table().equals(table)
                    && (limit == null || Arrays.compareUnsigned(change.bytes(), limit) < 0)) {
                Optional<byte[]> value = requireNonNull(changes.get(change));
                continues = value.isEmpty()
                        || visitor.visit(change.bytes().clone(), value.get().clone());
                change = changes.higherKey(change);
            }
        }
    }
}
