package org.onefold.engine.internal.share;

import org.onefold.engine.internal.segment.Location;

/** A segment of a group, and whether it was stored for it. */
record Kept(Location location, boolean isNew) {}
