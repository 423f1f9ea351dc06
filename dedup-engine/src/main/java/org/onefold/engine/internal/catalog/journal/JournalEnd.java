package org.onefold.engine.internal.catalog.journal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.catalog.Descriptor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A file beside the journal that records the sequence number of the last committed change. A journal that has lost its
 * newest log, or the end of it, is valid by itself; this file shows that something is missing. Thread-safe.
 *
 * <p>It is written after each commit and never synced. So it is never ahead of the journal, it is exact after the
 * process is killed, and after a power cut it is behind by what the kernel had not written yet.
 */
public final class JournalEnd {
    private static final Logger LOG = LoggerFactory.getLogger(JournalEnd.class);
    private static final int BYTES = Descriptor.ID_BYTES + Long.BYTES + Integer.BYTES;

    private final Disk disk;
    private final List<Path> files;
    private final byte[] storeId;
    private volatile boolean warned;

    /** There is one file in each of the store's local directories. */
    public JournalEnd(Disk disk, List<Path> files, byte[] storeId) {
        this.disk = disk;
        this.files = files;
        this.storeId = storeId;
    }

    /** The highest sequence number in any intact file of this store; empty if there is none. */
    public OptionalLong read() {
        return files.stream()
                .map(this::read)
                .flatMapToLong(OptionalLong::stream)
                .max();
    }

    private OptionalLong read(Path file) {
        try {
            ByteSource source = ByteSource.verifyChecksum(file.toString(), disk.read(file, BYTES));
            return Arrays.equals(source.raw(Descriptor.ID_BYTES), storeId)
                    ? OptionalLong.of(source.u64())
                    : OptionalLong.empty();
        } catch (DamagedException missingOrTorn) {
            return OptionalLong.empty();
        }
    }

    /** Describes the loss if changes after {@code sequence} are known to have been committed. */
    Optional<DamagedException> findLossAfter(long sequence) {
        return describeLoss(sequence, read().orElse(0));
    }

    /**
     * Describes the loss if {@code last}, the last change known to be committed, is after the journal's
     * {@code sequence}.
     */
    public static Optional<DamagedException> describeLoss(long sequence, long last) {
        return last <= sequence
                ? Optional.empty()
                : Optional.of(new DamagedException(
                        "the journal", "it ends at change " + sequence + ", but change " + last + " was committed"));
    }

    /** The change is already durable, so a failure here is only logged. */
    void write(long sequence) {
        byte[] content =
                new ByteSink(BYTES).raw(storeId).u64(sequence).appendChecksum().toBytes();
        for (Path file : files) {
            try {
                disk.overwrite(file, content);
            } catch (StoreException e) {
                if (!warned) {
                    LOG.warn(
                            "cannot record the end of the journal, so a repair might not notice lost changes: {}",
                            e.getMessage());
                }
                warned = true;
            }
        }
    }
}
