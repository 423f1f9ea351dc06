package org.onefold.engine.internal.storage;

import org.onefold.engine.fault.DamagedException;

/** Is told about the bad records that a reader finds. A report about an outdated location must be ignored. */
public interface DamageListener {
    /** Ignores damage, which the next reader will find again. */
    DamageListener NONE = new DamageListener() {
        @Override
        public void damaged(SegmentLocation location, DamagedException fault) {}

        @Override
        public void recovered(SegmentLocation location, PackRecord record) {}
    };

    /** Called when no copy of the record yields the segment. */
    void damaged(SegmentLocation location, DamagedException fault);

    /** Called when a copy of the record is bad, or was believed to be, but this {@code record} decoded correctly. */
    void recovered(SegmentLocation location, PackRecord record);
}
