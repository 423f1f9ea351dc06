package org.onefold.engine.job;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.Internal;

/** The data that a trial is made with. A trial keeps none of it, and comes back for what it needs as a base. */
@Internal
@FunctionalInterface
public interface DryRunSource {
    /** A range of the content that was added under this name; null if it is no longer there. */
    byte @Nullable [] read(byte[] name, long offset, int length);
}
