package org.onefold.engine.internal.account;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.internal.binary.ByteSink;
import org.onefold.engine.internal.binary.ByteSource;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.Pages;
import org.onefold.engine.internal.commit.EngineTables;
import org.onefold.engine.internal.manifest.Piece;

/** How many times each account refers to each manifest. Segments carry no counts: they live while a manifest does. */
public final class References {
    private References() {}

    /** Changes a count within the caller's transaction. */
    public static void add(CatalogWriter writer, long account, Piece manifest, long change) {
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

    static byte[] key(long account, Piece manifest) {
        var sink = new ByteSink().u64(account);
        // The first number leads in full, so that new small objects go side by side rather than all over the tree.
        long first = manifest instanceof Piece.Extent extent ? extent.first() : 0;
        manifest.writeTo(sink.u64(first), first);
        return sink.toBytes();
    }

    /** Visits every reference, account by account, outside any transaction. */
    public static void forEach(Catalog catalog, Consumer<Reference> visitor) {
        Pages.forEach(catalog, EngineTables.REFERENCES, row -> visitor.accept(decode(row)));
    }

    /** Visits some references from the key {@code from} on. Returns the key to go on from, or null at the end. */
    public static byte @Nullable [] visitPage(Catalog catalog, byte[] from, Consumer<Reference> visitor) {
        List<Pages.Row> page = Pages.from(catalog, EngineTables.REFERENCES, from);
        page.forEach(row -> visitor.accept(decode(row)));
        return page.isEmpty() ? null : Pages.after(page);
    }

    static Reference decode(Pages.Row row) {
        var key = new ByteSource("a reference", row.key());
        return new Reference(
                key.u64(), Piece.read(key, key.u64()), new ByteSource("a reference", row.value()).varint());
    }

    /** An account's {@code count} references to one manifest. */
    public record Reference(long account, Piece manifest, long count) {}
}
