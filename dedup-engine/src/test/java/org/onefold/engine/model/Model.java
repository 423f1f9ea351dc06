package org.onefold.engine.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.onefold.engine.Manifest;
import org.onefold.engine.NamedContents;
import org.onefold.engine.Transaction;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.Table;

/** A plain map beside the engine. It changes within the engine's transactions, so both see one order. Thread-safe. */
final class Model {
    private static final Table VERSIONS = new Table(2);

    private final Map<String, ByteBuffer> current = new ConcurrentHashMap<>();
    private final Map<Long, byte[]> versions = new ConcurrentHashMap<>();
    private final AtomicLong lastVersion = new AtomicLong();

    Map<String, ByteBuffer> contents() {
        return Map.copyOf(current);
    }

    void set(Transaction transaction, String name, Manifest manifest, byte[] bytes) {
        NamedContents.set(transaction, name, manifest);
        long version = lastVersion.incrementAndGet();
        transaction
                .catalog()
                .put(VERSIONS, name.getBytes(UTF_8), new ByteSink().u64(version).toBytes());
        versions.put(version, bytes);
        current.put(name, ByteBuffer.wrap(bytes));
    }

    boolean remove(Transaction transaction, String name) {
        current.remove(name);
        return NamedContents.set(transaction, name, null);
    }

    /** What a name had in the state that {@code catalog} shows; null if nothing. */
    StoredContent find(CatalogReader catalog, String name) {
        Manifest manifest = NamedContents.find(catalog, name);
        return manifest == null
                ? null
                : new StoredContent(
                        manifest,
                        versions.get(ByteBuffer.wrap(catalog.get(VERSIONS, name.getBytes(UTF_8)))
                                .getLong()));
    }

    /** A manifest, and the bytes that it must give. */
    record StoredContent(Manifest manifest, byte[] bytes) {}
}
