package org.onefold.cluster.member;

import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.fault.OutcomeUnknownException;
import org.onefold.engine.internal.base.HashMixer;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.NumberRow;
import org.onefold.engine.internal.catalog.journal.ChangeSet;
import org.onefold.engine.internal.catalog.journal.DurableCatalog;
import org.onefold.engine.internal.catalog.journal.RecordingWriter;
import org.onefold.engine.stats.SyncDurations;

/**
 * One member's access to the shared catalog. Once the member has been expelled, none of its writes can commit.
 * Thread-safe.
 */
public final class FencedCatalog implements DurableCatalog {
    private final Catalog catalog;
    private final Membership membership;
    private final AtomicLong writtenBytes = new AtomicLong();
    private volatile SyncDurations syncs = SyncDurations.NONE;

    /** The caller closes both arguments, after closing this catalog. */
    public FencedCatalog(Catalog catalog, Membership membership) {
        this.catalog = catalog;
        this.membership = membership;
    }

    @Override
    public <T extends @Nullable Object> T read(Function<CatalogReader, T> work) {
        membership.requireNotEnded();
        return catalog.read(work);
    }

    /** Runs one write at a time, since concurrent writes would all conflict on the fence row. */
    @Override
    public synchronized <T extends @Nullable Object> T write(Function<CatalogWriter, T> work) {
        membership.requireNotEnded();
        long start = System.nanoTime();
        var bytes = new AtomicLong();
        try {
            T result = catalog.write(writer -> {
                var changes = new ChangeSet();
                checkAndBumpFence(writer);
                T outcome = work.apply(new RecordingWriter(writer, changes));
                bytes.set(changes.bytes());
                return outcome;
            });
            writtenBytes.addAndGet(bytes.get());
            syncs = syncs.plusOneSince(start);
            return result;
        } catch (OutcomeUnknownException e) {
            // The transaction might still commit after its pins are released. Ending the membership prevents that.
            throw membership.end(String.valueOf(e.getMessage()));
        }
    }

    /**
     * Checks the fence row and also writes it, so that an expulsion either waits for this transaction or makes it fail.
     */
    private void checkAndBumpFence(CatalogWriter writer) {
        NumberRow fence = Member.fence(membership.id());
        long writes = fence.read(writer);
        if (writes < 0) {
            throw membership.end("its lease has expired");
        }
        fence.write(writer, writes + 1);
    }

    @Override
    public long version() {
        return read(reader -> {
            var sum = new AtomicLong(MemberList.read(reader).departures());
            reader.scan(ClusterTables.FENCES, new byte[0], (key, writes) -> {
                sum.addAndGet(
                        HashMixer.mix(ByteBuffer.wrap(key).getLong() + new ByteSource("a fence", writes).varint()));
                return true;
            });
            return sum.get();
        });
    }

    @Override
    public long writtenBytes() {
        return writtenBytes.get();
    }

    @Override
    public SyncDurations catalogSyncs() {
        return syncs;
    }

    @Override
    public void close() {}
}
