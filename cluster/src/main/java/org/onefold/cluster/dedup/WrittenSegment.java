package org.onefold.cluster.dedup;

import org.onefold.engine.internal.storage.SegmentLocation;

/** A segment of a group, and whether it was stored for it. */
record WrittenSegment(SegmentLocation location, boolean isNew) {}
