package org.onefold.cluster.dedup;

import org.onefold.engine.internal.storage.SegmentLocation;

/** One segment of a stored group. {@code isNew} is false if it was a duplicate. */
record WrittenSegment(SegmentLocation location, boolean isNew) {}
