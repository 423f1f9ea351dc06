package org.onefold.engine.account;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.onefold.engine.binary.ByteSink;
import org.onefold.engine.binary.ByteSource;
import org.onefold.engine.catalog.Catalog;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.commit.EngineTables;
import org.onefold.engine.manifest.Piece;

/** How many times each account refers to each manifest. Segments carry no counts: they live while a manifest does. */
public final class References {
    private static final int ROWS_PER_TRANSACTION = 4096;

    private References() {}

    /** Changes a count within the caller's transaction. */
    public static void add(CatalogWriter writer, long account, Piece manifest, long change) {
        var sink = new ByteSink().u64(account);
        // The first number leads in full, so that new small objects go side by side rather than all over the tree.
        long first = manifest instanceof Piece.Extent extent ? extent.first() : 0;
        manifest.writeTo(sink.u64(first), first);
        byte[] key = sink.toBytes();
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

    /** Visits every reference, account by account, outside any transaction. */
    static void forEach(Catalog catalog, Consumer<Reference> visitor) {
        byte[] from = {};
        while (true) {
            List<Reference> page = page(catalog, from);
            page.forEach(visitor);
            if (page.size() < ROWS_PER_TRANSACTION) {
                return;
            }
            byte[] last = page.get(page.size() - 1).key();
            from = Arrays.copyOf(last, last.length + 1);
        }
    }

    private static List<Reference> page(Catalog catalog, byte[] from) {
        return catalog.read(reader -> {
            List<Reference> page = new ArrayList<>();
            reader.scan(EngineTables.REFERENCES, from, (key, value) -> {
                var source = new ByteSource("a reference", key);
                page.add(new Reference(
                        key,
                        source.u64(),
                        Piece.read(source, source.u64()),
                        new ByteSource("a reference", value).varint()));
                return page.size() < ROWS_PER_TRANSACTION;
            });
            return page;
        });
    }

    record Reference(byte[] key, long account, Piece manifest, long count) {}
}
