package org.onefold.engine.share;

import org.onefold.engine.segment.Location;

/** A segment of a group, and whether it was stored for it. */
record Kept(Location location, boolean isNew) {}
