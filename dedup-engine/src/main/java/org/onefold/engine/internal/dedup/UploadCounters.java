package org.onefold.engine.internal.dedup;

import java.util.concurrent.atomic.LongAdder;

/** What uploads have done since the store was opened. Thread-safe. */
public final class UploadCounters {
    public final LongAdder knownSegments = new LongAdder();
    public final LongAdder newSegments = new LongAdder();
    public final LongAdder deltas = new LongAdder();
    public final LongAdder packBytes = new LongAdder();
}
