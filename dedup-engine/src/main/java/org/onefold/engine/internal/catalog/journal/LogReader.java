package org.onefold.engine.internal.catalog.journal;

import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.base.FileKind;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.codec.crypto.Sealer;

/** Reads the changes after a journal position, in order, from whichever copy has each intact. Not thread-safe. */
final class LogReader {
    private final PackStore logs;
    private final byte[] storeId;
    private final Iterator<Map.Entry<Long, Long>> files;
    private final Sealer sealer;
    private JournalPosition position;
    private long fileBytes;
    private @Nullable Entry lookahead;
    private @Nullable DamagedException damage;

    LogReader(PackStore logs, byte[] storeId, Sealer sealer, JournalPosition from) {
        this.sealer = sealer;
        this.logs = logs;
        this.storeId = storeId;
        this.files = logs.list().tailMap(from.log(), true).entrySet().iterator();
        this.position = from;
    }

    /**
     * Returns the next transaction, or null at the end of the journal, which may be a torn frame.
     *
     * @throws DamagedException if a transaction is missing but later ones exist; all earlier ones have been returned
     */
    @Nullable
    Entry next() {
        Entry entry = lookahead != null ? lookahead : readEntry(position.sequence() + 1);
        lookahead = null;
        if (entry == null && damage != null) {
            throw damage;
        }
        // A sequence number can repeat: startup logs the last change again, or another in its place. The last one wins.
        while (entry != null) {
            lookahead = readEntry(entry.position.sequence());
            if (lookahead == null || lookahead.position.sequence() != entry.position.sequence()) {
                break;
            }
            entry = lookahead;
        }
        return entry;
    }

    private @Nullable Entry readEntry(long minSequence) {
        try {
            Entry entry = damage == null ? readFrame() : null;
            if (entry == null) {
                return null;
            }
            if (entry.position.sequence() < minSequence || entry.position.sequence() > position.sequence() + 1) {
                throw new DamagedException(
                        logs.name(entry.position.log()),
                        "change " + entry.position.sequence() + " follows change " + position.sequence());
            }
            position = entry.position;
            return entry;
        } catch (DamagedException e) {
            damage = e;
            return null;
        }
    }

    private @Nullable Entry readFrame() {
        while (true) {
            var frames = new JournalFrames(logs, storeId, position.log());
            byte[] body = position.offset() < fileBytes ? frames.read(position.offset(), fileBytes) : null;
            if (body != null) {
                String name = logs.name(position.log());
                var source =
                        new ByteSource(name, sealer.open(name, Slice.of(body)).copy());
                var frameEnd = new JournalPosition(
                        source.varint(), position.log(), position.offset() + JournalFrames.bytesOf(body));
                return new Entry(frameEnd, source.raw(source.remaining()));
            } else if (frames.hasAnyAfter(position.offset(), fileBytes)) {
                throw new DamagedException(
                        logs.name(position.log()), "the change at byte " + position.offset() + " is unreadable");
            } else if (!files.hasNext()) {
                return null;
            }
            Map.Entry<Long, Long> file = files.next();
            // Read the header only to reject a newer format. The frames can be read without it.
            JournalFileHeader.read(FileKind.LOG, logs, file.getKey());
            long offset = file.getKey() == position.log() ? position.offset() : 0;
            position =
                    new JournalPosition(position.sequence(), file.getKey(), Math.max(offset, JournalFileHeader.BYTES));
            fileBytes = file.getValue();
        }
    }

    /** One transaction's changes, and the journal position after them. */
    record Entry(JournalPosition position, byte[] changes) {}
}
