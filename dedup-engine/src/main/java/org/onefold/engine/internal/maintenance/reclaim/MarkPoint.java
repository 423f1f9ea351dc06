package org.onefold.engine.internal.maintenance.reclaim;

/** Named points in the mark phase of a reclaim, at which tests act to provoke a race. */
public enum MarkPoint {
    /** The round is tracking pins and has listed the stored segments, but has not read any reference yet. */
    BEFORE_REFERENCE_SCAN,

    /** A reference has been visited. Its whole page has been read, but later pages have not. */
    AFTER_REFERENCE
}
