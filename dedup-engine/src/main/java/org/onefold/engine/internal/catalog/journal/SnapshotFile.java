package org.onefold.engine.internal.catalog.journal;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.base.FileKind;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.TableScan;
import org.onefold.engine.internal.codec.compress.Compression;
import org.onefold.engine.internal.codec.crypto.Sealer;

/**
 * A copy of all catalog rows, read page by page while the catalog keeps changing. It becomes a consistent state only
 * once all changes that were logged while it was being written have been applied to it.
 */
final class SnapshotFile {

    private static final int MAX_PAGE_BYTES = 1 << 30;

    private final PackStore snapshots;
    private final Sealer sealer;
    private final Compression compression;

    SnapshotFile(PackStore snapshots, Sealer sealer, Compression compression) {
        this.sealer = sealer;
        this.snapshots = snapshots;
        this.compression = compression;
    }

    /**
     * Writes the snapshot atomically, and returns its length. {@code betweenPages} may throw to cancel it.
     *
     * @throws DamagedException if the catalog is damaged, since its snapshot would replace the only good record
     */
    long write(JournalFileHeader header, Catalog catalog, CatalogVerifier verifier, Runnable betweenPages) {
        var frames = new JournalFrames(snapshots, header.storeId(), header.number());
        var end = new AtomicLong(JournalFileHeader.BYTES);
        snapshots.put(header.number(), out -> {
            Consumer<byte[]> append = page -> {
                byte[] body = sealer.seal(Slice.of(page)).copy();
                out.append(frames.encode(end.getAndAdd(JournalFrames.bytesOf(body)), body));
            };
            out.append(header.encode(FileKind.SNAPSHOT));
            for (Table table : TableScan.tables()) {
                if (!table.equals(EngineTables.JOURNAL_POSITION)) {
                    verifier.scan(table, page -> {
                        betweenPages.run();
                        append.accept(encodePage(table, page));
                    });
                }
            }
            append.accept(new ByteSink()
                    .varint(0)
                    .varint(JournalPosition.of(catalog).sequence())
                    .toBytes());
        });
        return end.get();
    }

    private byte[] encodePage(Table table, List<TableScan.Row> page) {
        var rows = new ChangeSet();
        page.forEach(row -> rows.put(table, row.key(), row.value()));
        Slice frame = compression.compress(Slice.of(rows.encode()));
        return new ByteSink().varint(rows.bytes()).raw(frame.copy()).toBytes();
    }

    JournalFileHeader readHeader(long number) {
        JournalFileHeader header = JournalFileHeader.read(FileKind.SNAPSHOT, snapshots, number);
        if (header == null || header.number() != number) {
            throw new DamagedException(snapshots.name(number), "it is missing, or its header is unreadable");
        }
        return header;
    }

    /** Passes each page to {@code pages}, and returns the sequence number at which the snapshot was finished. */
    long read(JournalFileHeader header, Consumer<byte[]> pages) {
        String name = snapshots.name(header.number());
        var frames = new JournalFrames(snapshots, header.storeId(), header.number());
        long fileBytes = snapshots.list().getOrDefault(header.number(), 0L);
        for (long offset = JournalFileHeader.BYTES; ; ) {
            byte[] body = frames.read(offset, fileBytes);
            if (body == null) {
                throw new DamagedException(name, "the page at byte " + offset + " is unreadable");
            }
            var source = new ByteSource(name, sealer.open(name, Slice.of(body)).copy());
            int length = source.count(MAX_PAGE_BYTES);
            if (length == 0) {
                return source.varint();
            }
            pages.accept(compression.decompress(name, Slice.of(source.raw(source.remaining())), length));
            offset += JournalFrames.bytesOf(body);
        }
    }
}
