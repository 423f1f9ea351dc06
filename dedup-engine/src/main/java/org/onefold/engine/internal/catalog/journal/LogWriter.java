package org.onefold.engine.internal.catalog.journal;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.engine.internal.base.FileKind;
import org.onefold.engine.internal.base.disk.AppendableFile;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.codec.crypto.Sealer;

/** Appends transactions to the current log file. A log from before a restart is never appended to. Not thread-safe. */
final class LogWriter implements AutoCloseable {
    private final PackStore logs;
    private final byte[] storeId;
    private final Sealer sealer;
    private long lastNumber;
    private boolean numberIsUsed = true;
    private @Nullable AppendableFile open;
    private long end;
    private long endBeforeLast;

    /** All numbers up to {@code lastNumber} are taken. */
    LogWriter(PackStore logs, byte[] storeId, Sealer sealer, long lastNumber) {
        this.sealer = sealer;
        this.logs = logs;
        this.storeId = storeId;
        this.lastNumber = lastNumber;
    }

    /**
     * Appends one transaction's changes and syncs them.
     *
     * @throws StoreFullException if there is no free space; the log is unchanged
     * @throws UnavailableException if the log's storage is unavailable; the next append overwrites this one, but
     *     without one, the next startup may find this change
     */
    JournalPosition append(long sequence, byte[] changes) {
        AppendableFile file = open != null ? open : start();
        if (end == 0) {
            file.append(
                    JournalFileHeader.create(storeId, lastNumber, sequence - 1).encode(FileKind.LOG));
            end = JournalFileHeader.BYTES;
        }
        byte[] frame = new JournalFrames(logs, storeId, lastNumber)
                .encode(
                        end,
                        sealer.seal(new ByteSink().varint(sequence).raw(changes).view())
                                .copy());
        file.append(frame);
        endBeforeLast = end;
        end += frame.length;
        try {
            sync(file);
        } catch (UnavailableException e) {
            truncateLastAppend(file);
            throw e;
        }
        return new JournalPosition(sequence, lastNumber, end);
    }

    /** Closes the open log if its file was deleted, replaced or truncated, and returns whether it did. */
    boolean closeIfDetached() {
        boolean detached = open != null && open.isDetached();
        if (detached) {
            close();
        }
        return detached;
    }

    private AppendableFile start() {
        if (numberIsUsed) {
            lastNumber++;
        }
        numberIsUsed = true;
        end = 0;
        open = logs.create(lastNumber);
        return open;
    }

    /** Removes the last append, durably. */
    void undo() {
        AppendableFile file = requireNonNull(open);
        truncateLastAppend(file);
        try {
            sync(file);
        } catch (UnavailableException e) {
            // The next append syncs the truncation.
        }
    }

    private void truncateLastAppend(AppendableFile file) {
        file.truncate(endBeforeLast);
        end = endBeforeLast;
    }

    private static void sync(AppendableFile file) {
        try {
            file.sync();
        } catch (UnavailableException e) {
            throw e;
        } catch (StoreException e) {
            throw new WritingStoppedException(e);
        }
    }

    /** Ends this log, and returns the number of the next. */
    long rotate() {
        close();
        numberIsUsed = false;
        return ++lastNumber;
    }

    @Override
    public void close() {
        AppendableFile file = open;
        open = null;
        if (file != null) {
            file.close();
        }
    }
}
