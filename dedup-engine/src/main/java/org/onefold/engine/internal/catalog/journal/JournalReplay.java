package org.onefold.engine.internal.catalog.journal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.base.FileKind;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.codec.compress.Compression;
import org.onefold.engine.internal.codec.crypto.Sealer;

/** Applies the journal to a catalog, in transactions of a bounded size. */
public final class JournalReplay {
    private static final int BYTES_PER_TRANSACTION = 4 << 20;

    private JournalReplay() {}

    /** Applies every change that {@code reader} yields except the last, and returns that one. */
    static LogReader.@Nullable Entry applyAllButLast(LogReader reader, Catalog catalog) {
        var batch = new ChangeSet();
        LogReader.Entry applied = null;
        LogReader.Entry last = null;
        try {
            for (LogReader.Entry entry = reader.next(); entry != null; last = entry, entry = reader.next()) {
                if (last != null) {
                    batch.addAll(last.changes());
                    applied = last;
                }
                if (applied != null && batch.bytes() > BYTES_PER_TRANSACTION) {
                    apply(catalog, batch.encode(), applied.position());
                    batch = new ChangeSet();
                }
            }
        } catch (DamagedException e) {
            if (last != null) {
                batch.addAll(last.changes());
                apply(catalog, batch.encode(), last.position());
            }
            throw e;
        }
        if (applied != null) {
            apply(catalog, batch.encode(), applied.position());
        }
        return last;
    }

    private static void apply(Catalog catalog, byte[] changes, JournalPosition position) {
        catalog.write(writer -> {
            ChangeSet.apply(changes, writer);
            return position.writeTo(writer);
        });
    }

    /**
     * Fills an empty catalog from the newest snapshot and the logs.
     *
     * @return the damage that ended the replay, if any; the catalog then has all changes before the damaged one
     * @throws DamagedException if the replay cannot reach a consistent state
     */
    public static Optional<DamagedException> rebuild(
            JournalFiles files, Sealer sealer, Compression compression, Catalog catalog) {
        var snapshot = new SnapshotFile(files.snapshots(), sealer, compression);
        JournalFileHeader header = snapshot.readHeader(files.lastSnapshot());
        var start = new JournalPosition(header.afterSequence(), header.number(), 0);
        long consistentFrom = snapshot.read(header, page -> apply(catalog, page, start));
        Optional<DamagedException> damage =
                applyLogs(new LogReader(files.logs(), header.storeId(), sealer, start), catalog);
        if (sequence(catalog) < consistentFrom) {
            throw damage.orElseGet(() -> new DamagedException(
                    files.logs().name(header.number()), "changes that the snapshot needs are missing"));
        }
        return damage;
    }

    /** Applies the changes that follow the catalog's last, and returns the damage that it stopped at, if any. */
    public static Optional<DamagedException> catchUp(JournalFiles files, Descriptor descriptor, Catalog catalog) {
        Optional<DamagedException> damage = applyLogs(
                new LogReader(files.logs(), descriptor.id(), descriptor.sealer(), JournalPosition.of(catalog)),
                catalog);
        return damage.or(() -> Optional.ofNullable(
                        JournalFileHeader.read(FileKind.SNAPSHOT, files.snapshots(), files.lastSnapshot()))
                .filter(header -> header.afterSequence() > sequence(catalog))
                .map(header -> new DamagedException(
                        "the catalog", "it is older than " + files.snapshots().name(header.number()))));
    }

    private static Optional<DamagedException> applyLogs(LogReader reader, Catalog catalog) {
        try {
            LogReader.Entry last = applyAllButLast(reader, catalog);
            if (last != null) {
                apply(catalog, last.changes(), last.position());
            }
            return Optional.empty();
        } catch (DamagedException e) {
            return Optional.of(e);
        }
    }

    /** The sequence number of the catalog's last change. */
    public static long sequence(Catalog catalog) {
        return JournalPosition.of(catalog).sequence();
    }

    /**
     * Makes the next startup on a rebuilt catalog continue from {@code sequence}, and replace the journal with a
     * snapshot.
     */
    public static void restartJournal(JournalFiles files, Catalog catalog, long sequence) {
        // Point at a log that does not exist, which makes the next startup take a snapshot.
        apply(catalog, new byte[0], new JournalPosition(sequence, files.lastNumber() + 1, JournalFileHeader.BYTES));
    }
}
