package org.onefold.engine.internal.journal;

import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.internal.binary.ByteSink;
import org.onefold.engine.internal.binary.ByteSource;

/** Puts and deletes, as a log or a snapshot holds them. Applying them twice is the same as once. Not thread-safe. */
public final class Changes {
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

    static void apply(byte[] encoded, CatalogWriter writer) {
        var source = new ByteSource("the journal", encoded);
        while (source.remaining() > 0) {
            var table = new Table(source.u8());
            byte[] key = source.sized();
            int lengthOrDelete = source.count(source.remaining());
            if (lengthOrDelete == 0) {
                writer.delete(table, key);
            } else {
                writer.put(table, key, source.raw(lengthOrDelete - 1));
            }
        }
    }
}
