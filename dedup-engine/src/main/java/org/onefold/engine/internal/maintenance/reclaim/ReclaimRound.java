package org.onefold.engine.internal.maintenance.reclaim;

import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.segment.SegmentSet;

/** One search for dead data. From its start, every node records what it pins or newly refers to. Not thread-safe. */
public interface ReclaimRound extends AutoCloseable {
    /** No pack below this number gets another record, and after a flush the catalog has all their locations. */
    long firstUnsealed();

    /**
     * Blocks new pins on {@code dead}, until this round is closed.
     *
     * @return everything that was in use up to that point; the segments that it needs must not be freed
     */
    Pins.InUse blockPinning(SegmentSet dead);

    /**
     * Whether a manifest node may have been built or pinned during this round. Call within the transaction that deletes
     * it.
     */
    boolean isNodeInUse(CatalogReader transaction, byte[] nodeKey);

    @Override
    void close();
}
