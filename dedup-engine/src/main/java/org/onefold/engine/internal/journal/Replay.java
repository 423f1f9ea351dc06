package org.onefold.engine.internal.journal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.compress.Compression;
import org.onefold.engine.internal.seal.Sealer;

/** Brings a catalog up to its journal, in transactions of a bounded size. */
public final class Replay {
    private static final int BYTES_PER_TRANSACTION = 4 << 20;

    private Replay() {}

    /** Applies all that {@code reader} has but the last change, which it returns. */
    static LogReader.@Nullable Entry allButLast(LogReader reader, Catalog catalog) {
        var batch = new Changes();
        LogReader.Entry applied = null;
        LogReader.Entry last = null;
        try {
            for (LogReader.Entry entry = reader.next(); entry != null; last = entry, entry = reader.next()) {
                if (last != null) {
                    batch.addAll(last.changes());
                    applied = last;
                }
                if (applied != null && batch.bytes() > BYTES_PER_TRANSACTION) {
                    apply(catalog, batch.encode(), applied.mark());
                    batch = new Changes();
                }
            }
        } catch (DamagedException e) {
            if (last != null) {
                batch.addAll(last.changes());
                apply(catalog, batch.encode(), last.mark());
            }
            throw e;
        }
        if (applied != null) {
            apply(catalog, batch.encode(), applied.mark());
        }
        return last;
    }

    private static void apply(Catalog catalog, byte[] changes, Mark mark) {
        catalog.write(writer -> {
            Changes.apply(changes, writer);
            return mark.writeTo(writer);
        });
    }

    /**
     * Fills an empty catalog from the newest snapshot and the logs. The first start on it takes a fresh snapshot.
     *
     * @return the damage that it stopped at, if any; the catalog then is as it was before that change
     * @throws DamagedException if no state that the catalog ever had can be reached
     */
    public static Optional<DamagedException> rebuild(
            JournalFiles files, Sealer sealer, Compression compression, Catalog catalog) {
        var snapshot = new SnapshotFile(files.snapshots(), sealer, compression);
        FileHead head = snapshot.head(files.lastSnapshot());
        var start = new Mark(head.after(), head.number(), 0);
        long wholeFrom = snapshot.read(head, page -> apply(catalog, page, start));
        DamagedException damage = null;
        try {
            LogReader.Entry last = allButLast(new LogReader(files.logs(), head.storeId(), sealer, start), catalog);
            if (last != null) {
                apply(catalog, last.changes(), last.mark());
            }
        } catch (DamagedException e) {
            damage = e;
        }
        long reached = Mark.of(catalog).sequence();
        if (reached < wholeFrom) {
            throw damage != null
                    ? damage
                    : new DamagedException(
                            files.logs().name(head.number()), "changes that the snapshot needs are missing");
        }
        // A log that does not exist is what makes a start take a snapshot.
        apply(catalog, new byte[0], new Mark(reached, files.lastNumber() + 1, FileHead.BYTES));
        return Optional.ofNullable(damage);
    }
}
