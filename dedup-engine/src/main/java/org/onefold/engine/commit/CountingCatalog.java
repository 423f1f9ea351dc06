package org.onefold.engine.commit;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.Catalog;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;

/** Counts the bytes of keys and values that are put into a catalog. */
public final class CountingCatalog implements Catalog {
    private final Catalog catalog;
    private final LongAdder bytes = new LongAdder();

    public CountingCatalog(Catalog catalog) {
        this.catalog = catalog;
    }

    public long writtenBytes() {
        return bytes.sum();
    }

    @Override
    public <T extends @Nullable Object> T read(Function<CatalogReader, T> work) {
        return catalog.read(work);
    }

    @Override
    public <T extends @Nullable Object> T write(Function<CatalogWriter, T> work) {
        return catalog.write(writer -> work.apply(new Counting(writer)));
    }

    @Override
    public void close() {
        catalog.close();
    }

    private final class Counting implements CatalogWriter {
        private final CatalogWriter writer;

        Counting(CatalogWriter writer) {
            this.writer = writer;
        }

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
            writer.put(table, key, value);
            bytes.add((long) key.length + value.length);
        }

        @Override
        public void delete(Table table, byte[] key) {
            writer.delete(table, key);
        }

        @Override
        public <T extends @Nullable Object> T attempt(Function<CatalogWriter, T> work) {
            return writer.attempt(inner -> work.apply(new Counting(inner)));
        }
    }
}
