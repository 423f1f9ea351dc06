package org.onefold.engine.internal.content;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.TableScan;

/**
 * Counts how many times each account refers to each manifest. Segments have no reference counts: a segment is live
 * while a referenced manifest needs it.
 */
public final class References {
    private References() {}

    /** Changes a count within the caller's transaction. */
    public static void add(CatalogWriter writer, long account, ManifestEntry manifest, long change) {
        byte[] key = key(account, manifest);
        byte[] stored = writer.get(EngineTables.REFERENCES, key);
        long count = change + (stored == null ? 0 : new ByteSource("a reference", stored).varint());
        if (count < 0) {
            throw new IllegalStateException("account " + account + " released a manifest that it does not refer to");
        } else if (count == 0) {
            writer.delete(EngineTables.REFERENCES, key);
        } else {
            writer.put(
                    EngineTables.REFERENCES, key, new ByteSink().varint(count).toBytes());
        }
    }

    static byte[] key(long account, ManifestEntry manifest) {
        var sink = new ByteSink().u64(account);
        // The full first segment number comes first, so that new small objects sort together instead of all over the
        // tree.
        long first = manifest instanceof ManifestEntry.Extent extent ? extent.first() : 0;
        manifest.writeTo(sink.u64(first), first);
        return sink.toBytes();
    }

    /** Returns an account that refers to the manifest, if there is one. It tries the account {@code likely} first. */
    public static OptionalLong findAccount(CatalogReader reader, ManifestEntry manifest, long likely) {
        if (reader.get(EngineTables.REFERENCES, key(likely, manifest)) != null) {
            return OptionalLong.of(likely);
        }
        OptionalLong account = firstAccountFrom(reader, 0);
        while (account.isPresent() && reader.get(EngineTables.REFERENCES, key(account.getAsLong(), manifest)) == null) {
            long next = account.getAsLong() + 1;
            account = next == 0 ? OptionalLong.empty() : firstAccountFrom(reader, next);
        }
        return account;
    }

    private static OptionalLong firstAccountFrom(CatalogReader reader, long first) {
        List<Long> found = new ArrayList<>();
        reader.scan(
                EngineTables.REFERENCES,
                new ByteSink().u64(first).toBytes(),
                (key, value) -> !found.add(new ByteSource("a reference", key).u64()));
        return found.stream().mapToLong(Long::longValue).findFirst();
    }

    /**
     * Visits every reference, account by account, outside any transaction, and then verifies that none was missed.
     *
     * @throws DamagedException if the catalog is damaged
     */
    public static void forEach(Catalog catalog, Consumer<Reference> visitor) {
        catalog.scanVerified(EngineTables.REFERENCES, page -> page.forEach(row -> visitor.accept(decode(row))));
    }

    /** Visits one page of references, starting at the key {@code from}. Returns the next key, or null at the end. */
    public static byte @Nullable [] visitPage(Catalog catalog, byte[] from, Consumer<Reference> visitor) {
        List<TableScan.Row> page = TableScan.from(catalog, EngineTables.REFERENCES, from);
        page.forEach(row -> visitor.accept(decode(row)));
        return page.isEmpty() ? null : TableScan.after(page);
    }

    static Reference decode(TableScan.Row row) {
        var key = new ByteSource("a reference", row.key());
        var reference = new Reference(
                key.u64(), ManifestEntry.read(key, key.u64()), new ByteSource("a reference", row.value()).varint());
        if (key.remaining() > 0) {
            throw key.damaged("its key has extra bytes that this release does not understand");
        }
        return reference;
    }

    /** An account's {@code count} references to one manifest. */
    public record Reference(long account, ManifestEntry manifest, long count) {}
}
