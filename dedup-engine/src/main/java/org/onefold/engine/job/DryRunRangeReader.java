package org.onefold.engine.job;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.Internal;

/** The input data of a dry run. A dry run stores none of it, and reads a range again when it needs it as a base. */
@Internal
@FunctionalInterface
public interface DryRunRangeReader {
    /** Reads a range of the content that was uploaded under this name. Returns null if it no longer exists. */
    byte @Nullable [] read(byte[] name, long offset, int length);
}
