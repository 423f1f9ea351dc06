package org.onefold.engine.internal.maintenance.reclaim;

import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.segment.SegmentSet;

/** One search for what is dead. From its start, every node gathers what it pins or newly refers to. Not thread-safe. */
public interface ReclaimRound extends AutoCloseable {
    /** No pack below this number gets another record, and after a flush the catalog has all their locations. */
    long firstUnsealed();

    /**
     * Bars {@code dead} from being pinned, until this is closed.
     *
     * @return what was in use up to then; whatever that needs is not dead after all
     */
    Pins.InUse blockPinning(SegmentSet dead);

    /**
     * Whether a manifest node has been built since this began, or is held. Ask within the transaction that deletes it.
     */
    boolean isNodeInUse(CatalogReader transaction, byte[] nodeKey);

    @Override
    void close();
}
