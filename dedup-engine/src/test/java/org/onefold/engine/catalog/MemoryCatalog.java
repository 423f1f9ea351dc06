package org.onefold.engine.catalog;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.engine.internal.base.disk.SimulatedDisk;
import org.onefold.engine.internal.catalog.Catalog;

/**
 * Stands in for LMDB on a {@link SimulatedDisk}. As with LMDB, a commit is atomic and durable, but the file's directory
 * entry is not durable until someone syncs its directory.
 */
public final class MemoryCatalog implements Catalog {
    private final SimulatedDisk disk;
    private final Path file;
    private volatile NavigableMap<byte[], byte[]> committed = new TreeMap<>(Arrays::compareUnsigned);
    private volatile boolean closed;
    private WritingStoppedException stopped;

    public MemoryCatalog(SimulatedDisk disk, Path file) {
        this.disk = disk;
        this.file = file;
        if (!disk.exists(file)) {
            disk.create(file).close();
        }
        var source = new ByteSource(file.toString(), disk.read(file, Integer.MAX_VALUE));
        while (source.remaining() > 0) {
            committed.put(source.sized(), source.sized());
        }
    }

    @Override
    public <T> T read(Function<CatalogReader, T> work) {
        checkOpen();
        return work.apply(new Rows(committed));
    }

    @Override
    public synchronized <T> T write(Function<CatalogWriter, T> work) {
        checkOpen();
        if (stopped != null) {
            throw stopped;
        }
        var rows = new Rows(new TreeMap<>(committed));
        T result = work.apply(rows);
        if (!rows.entries.equals(committed)) {
            var sink = new ByteSink();
            rows.entries.forEach((key, value) -> sink.sized(key).sized(value));
            try {
                disk.commit(file, sink.toBytes());
            } catch (WritingStoppedException e) {
                stopped = e;
                throw e;
            }
            committed = rows.entries;
        }
        return result;
    }

    private void checkOpen() {
        if (closed) {
            throw new StoreException(file + " is closed");
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
    }

    private static final class Rows implements CatalogWriter {
        private NavigableMap<byte[], byte[]> entries;

        Rows(NavigableMap<byte[], byte[]> entries) {
            this.entries = entries;
        }

        @Override
        public byte[] get(Table table, byte[] key) {
            byte[] value = entries.get(key(table, key));
            return value == null ? null : value.clone();
        }

        @Override
        public void scan(Table table, byte[] from, Visitor visitor) {
            for (Map.Entry<byte[], byte[]> entry :
                    entries.tailMap(key(table, from)).entrySet()) {
                byte[] key = entry.getKey();
                if (key[0] != (byte) table.number()
                        || !visitor.visit(
                                Arrays.copyOfRange(key, 1, key.length),
                                entry.getValue().clone())) {
                    return;
                }
            }
        }

        @Override
        public void put(Table table, byte[] key, byte[] value) {
            if (key.length > MAX_KEY_BYTES) {
                throw new IllegalArgumentException("the key is too long");
            }
            entries.put(key(table, key), value.clone());
        }

        @Override
        public void delete(Table table, byte[] key) {
            entries.remove(key(table, key));
        }

        @Override
        public <T> T attempt(Function<CatalogWriter, T> work) {
            var inner = new Rows(new TreeMap<>(entries));
            T result = work.apply(inner);
            entries = inner.entries;
            return result;
        }

        private static byte[] key(Table table, byte[] key) {
            return new ByteSink(key.length + 1).u8(table.number()).raw(key).toBytes();
        }
    }
}
