package org.onefold.engine.internal.catalog.journal;

import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.FormatTooNewException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.base.FileKind;
import org.onefold.engine.internal.base.pack.PackStore;

/** The logs and the snapshots. They share one series of numbers: log n starts where snapshot n does. */
public record JournalFiles(PackStore logs, PackStore snapshots) implements AutoCloseable {
    /** The highest number of any log or snapshot; 0 if there is none. */
    public long lastNumber() {
        return Math.max(last(logs), lastSnapshot());
    }

    /** The number of the newest snapshot; 0 if there is none. */
    long lastSnapshot() {
        return last(snapshots);
    }

    private static long last(PackStore files) {
        NavigableMap<Long, Long> all = files.list();
        return all.isEmpty() ? 0 : all.lastKey();
    }

    /** The files of each copy separately. */
    public List<JournalFiles> copies() {
        return IntStream.range(0, logs.copies().size())
                .mapToObj(copy -> new JournalFiles(
                        logs.copies().get(copy), snapshots.copies().get(copy)))
                .toList();
    }

    /** Whether {@code other} has history that this journal never had, or lost by being restored from a backup. */
    public boolean hasDivergedFrom(JournalFiles other) {
        Set<Long> common = new HashSet<>(logs.list().keySet());
        common.retainAll(other.logs.list().keySet());
        return isFarBehind(other)
                || common.stream().anyMatch(log -> {
                    JournalFileHeader ours = headerIfReadable(log);
                    JournalFileHeader theirs = other.headerIfReadable(log);
                    return ours != null && theirs != null && ours.nonce() != theirs.nonce();
                });
    }

    private @Nullable JournalFileHeader headerIfReadable(long log) {
        try {
            return JournalFileHeader.read(FileKind.LOG, logs, log);
        } catch (FormatTooNewException | UnavailableException e) {
            throw e;
        } catch (StoreException e) {
            return null;
        }
    }

    /**
     * Whether {@code other} is further ahead than a crash can explain. A crash can leave it one file ahead, plus any
     * number of logs that stayed empty because the disk was full.
     */
    private boolean isFarBehind(JournalFiles other) {
        long last = lastNumber();
        long logsAhead = other.logs.list().tailMap(last, false).values().stream()
                .filter(length -> length > JournalFileHeader.BYTES)
                .count();
        return last > 0 && (other.lastSnapshot() > last + 1 || logsAhead > 1);
    }

    @Override
    public void close() {
        try {
            logs.close();
        } finally {
            snapshots.close();
        }
    }

    /**
     * Applies {@code reader} to each copy in turn, and returns the first result. Returns null if no copy is intact.
     *
     * @throws StoreException if no copy is intact and one had an I/O error, which must not be mistaken for the end of
     *     the journal
     */
    static <T> @Nullable T readFromAnyCopy(PackStore files, Function<PackStore, @Nullable T> reader) {
        StoreException error = null;
        for (PackStore copy : files.copies()) {
            try {
                T found = reader.apply(copy);
                if (found != null) {
                    return found;
                }
            } catch (DamagedException e) {
                // The next copy may be intact.
            } catch (FormatTooNewException e) {
                throw e;
            } catch (StoreException e) {
                error = e;
            }
        }
        if (error != null) {
            throw error;
        }
        return null;
    }
}
