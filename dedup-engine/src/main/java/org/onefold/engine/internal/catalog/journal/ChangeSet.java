package org.onefold.engine.internal.catalog.journal;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;

/** Puts and deletes, encoded as in a log or a snapshot. Applying them is idempotent. Not thread-safe. */
public final class ChangeSet {
    private final ByteSink sink = new ByteSink();

    void put(Table table, byte[] key, byte[] value) {
        sink.u8(table.number()).sized(key).varint(value.length + 1L).raw(value);
    }

    void delete(Table table, byte[] key) {
        sink.u8(table.number()).sized(key).varint(0);
    }

    void addAll(byte[] encoded) {
        sink.raw(encoded);
    }

    public int bytes() {
        return sink.size();
    }

    byte[] encode() {
        return sink.toBytes();
    }

    /** Visits each key that was put or deleted. */
    void forEachKey(BiConsumer<Table, byte[]> visitor) {
        read(encode(), (table, key, value) -> visitor.accept(table, key));
    }

    /** Visits each value that the changes put into the table. */
    static void forEachValue(byte[] encoded, Table wanted, Consumer<byte[]> visitor) {
        read(encoded, (table, key, value) -> {
            if (value != null && table.equals(wanted)) {
                visitor.accept(value);
            }
        });
    }

    static void apply(byte[] encoded, CatalogWriter writer) {
        read(encoded, (table, key, value) -> {
            if (value == null) {
                writer.delete(table, key);
            } else {
                writer.put(table, key, value);
            }
        });
    }

    private static void read(byte[] encoded, Visitor visitor) {
        var source = new ByteSource("the journal", encoded);
        while (source.remaining() > 0) {
            var table = new Table(source.u8());
            byte[] key = source.sized();
            int lengthOrDelete = source.count(source.remaining());
            visitor.visit(table, key, lengthOrDelete == 0 ? null : source.raw(lengthOrDelete - 1));
        }
    }

    private interface Visitor {
        void visit(Table table, byte[] key, byte @Nullable [] value);
    }
}
