package org.onefold.engine.internal.catalog;

import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;

/**
 * A row whose value is one varint.
 *
 * @param absent the value to return if the row does not exist
 */
public record NumberRow(Table table, byte[] key, long absent) {
    public long read(CatalogReader reader) {
        byte[] stored = reader.get(table, key);
        return stored == null ? absent : new ByteSource("a row of table " + table.number(), stored).varint();
    }

    /** Writes the number, and returns it. */
    public long write(CatalogWriter writer, long number) {
        writer.put(table, key, new ByteSink().varint(number).toBytes());
        return number;
    }
}
