package org.onefold.cluster.dedup;

import org.onefold.engine.internal.storage.Location;

/** A segment of a group, and whether it was stored for it. */
record Kept(Location location, boolean isNew) {}
