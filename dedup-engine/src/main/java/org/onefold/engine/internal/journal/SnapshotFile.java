package org.onefold.engine.internal.journal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.binary.ByteSink;
import org.onefold.engine.internal.binary.ByteSource;
import org.onefold.engine.internal.binary.FileKind;
import org.onefold.engine.internal.binary.Slice;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.Pages;
import org.onefold.engine.internal.commit.EngineTables;
import org.onefold.engine.internal.compress.Compression;
import org.onefold.engine.internal.pack.PackStore;
import org.onefold.engine.internal.seal.Sealer;

/**
 * All rows of the catalog, read page by page while it goes on changing. It is no state that ever was, until the logs
 * have been applied from its start to at least its end.
 */
final class SnapshotFile {
    private static final int PAGE_BYTES = 1 << 20;
    private static final int MOST_PAGE_BYTES = 1 << 30;

    private final PackStore snapshots;
    private final Sealer sealer;
    private final Compression compression;

    SnapshotFile(PackStore snapshots, Sealer sealer, Compression compression) {
        this.sealer = sealer;
        this.snapshots = snapshots;
        this.compression = compression;
    }

    /** Writes it whole or not at all, and returns its length. {@code betweenPages} may throw to give up. */
    long write(FileHead head, Catalog catalog, Runnable betweenPages) {
        var frames = new Frames(snapshots, head.storeId(), head.number());
        var end = new AtomicLong(FileHead.BYTES);
        snapshots.put(head.number(), out -> {
            Consumer<byte[]> append = page -> {
                byte[] body = sealer.seal(Slice.of(page)).copy();
                out.append(frames.encode(end.getAndAdd(Frames.bytesOf(body)), body));
            };
            out.append(head.encode(FileKind.SNAPSHOT));
            for (Table table : Pages.tables()) {
                byte[] from = table.equals(EngineTables.JOURNAL_MARK) ? null : new byte[0];
                while (from != null) {
                    betweenPages.run();
                    from = writePage(catalog, table, from, append);
                }
            }
            append.accept(
                    new ByteSink().varint(0).varint(Mark.of(catalog).sequence()).toBytes());
        });
        return end.get();
    }

    /** Returns the key that the next page starts with, or null at the table's end. */
    private byte @Nullable [] writePage(Catalog catalog, Table table, byte[] from, Consumer<byte[]> append) {
        var rows = new Changes();
        List<byte[]> next = new ArrayList<>();
        catalog.read(reader -> {
            reader.scan(table, from, (key, value) -> {
                if (rows.bytes() >= PAGE_BYTES) {
                    return !next.add(key);
                }
                rows.put(table, key, value);
                return true;
            });
            return true;
        });
        if (rows.bytes() > 0) {
            Slice frame = compression.compress(Slice.of(rows.encode()));
            append.accept(new ByteSink().varint(rows.bytes()).raw(frame.copy()).toBytes());
        }
        return next.isEmpty() ? null : next.get(0);
    }

    FileHead head(long number) {
        FileHead head = FileHead.read(FileKind.SNAPSHOT, snapshots, number);
        if (head == null || head.number() != number) {
            throw new DamagedException(snapshots.name(number), "it is missing, or its header is unreadable");
        }
        return head;
    }

    /** Hands over each page's changes, and returns the sequence number at the snapshot's end. */
    long read(FileHead head, Consumer<byte[]> pages) {
        String name = snapshots.name(head.number());
        var frames = new Frames(snapshots, head.storeId(), head.number());
        long fileBytes = snapshots.list().getOrDefault(head.number(), 0L);
        for (long offset = FileHead.BYTES; ; ) {
            byte[] body = frames.read(offset, fileBytes);
            if (body == null) {
                throw new DamagedException(name, "the page at byte " + offset + " is unreadable");
            }
            var source = new ByteSource(name, sealer.open(name, Slice.of(body)).copy());
            int length = source.count(MOST_PAGE_BYTES);
            if (length == 0) {
                return source.varint();
            }
            pages.accept(compression.decompress(name, Slice.of(source.raw(source.remaining())), length));
            offset += Frames.bytesOf(body);
        }
    }
}
