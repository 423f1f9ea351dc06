package org.onefold.engine.internal.storage;

import org.onefold.engine.fault.DamagedException;

/** Hears of the bad records that a reader meets. The location may be out of date, and then means nothing. */
public interface DamageListener {
    /** Leaves damage to the next reader. */
    DamageListener NONE = new DamageListener() {
        @Override
        public void damaged(SegmentLocation location, DamagedException fault) {}

        @Override
        public void recovered(SegmentLocation location, PackRecord record) {}
    };

    /** No copy of the record gives the segment. */
    void damaged(SegmentLocation location, DamagedException fault);

    /** A copy of the record is bad, or was thought to be, but this one has decoded rightly. */
    void recovered(SegmentLocation location, PackRecord record);
}
