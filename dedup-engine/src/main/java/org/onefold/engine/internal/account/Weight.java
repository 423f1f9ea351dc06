package org.onefold.engine.internal.account;

import java.util.concurrent.atomic.AtomicLong;
import org.onefold.engine.internal.segment.Locations;
import org.onefold.engine.internal.segment.SegmentSet;

/** What a set of segments takes, before and after compression. */
public record Weight(long uniqueBytes, long storedBytes) {
    public static Weight of(SegmentSet segments, Locations locations) {
        var unique = new AtomicLong();
        var stored = new AtomicLong();
        locations.forEach(segments, location -> {
            unique.addAndGet(location.uniqueBytes());
            stored.addAndGet(location.recordBytes());
        });
        return new Weight(unique.get(), stored.get());
    }
}
