package org.onefold.engine.internal.catalog.journal;

import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.EngineTables;

/** How far the catalog has followed the journal: the last change's sequence number, and where its frame ends. */
record JournalPosition(long sequence, long log, long offset) {
    private static final byte[] KEY = {};

    static JournalPosition of(Catalog catalog) {
        return catalog.read(JournalPosition::read);
    }

    static JournalPosition read(CatalogReader reader) {
        byte[] stored = reader.get(EngineTables.JOURNAL_POSITION, KEY);
        if (stored == null) {
            return new JournalPosition(0, 0, 0);
        }
        var source = new ByteSource("the catalog's journal position", stored);
        return new JournalPosition(source.varint(), source.varint(), source.varint());
    }

    JournalPosition writeTo(CatalogWriter writer) {
        writer.put(
                EngineTables.JOURNAL_POSITION,
                KEY,
                new ByteSink().varint(sequence).varint(log).varint(offset).toBytes());
        return this;
    }
}
