package org.onefold.engine.account;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.onefold.engine.segment.Location;
import org.onefold.engine.segment.Locations;
import org.roaringbitmap.longlong.LongIterator;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

/** What a set of segments takes, before and after compression. */
public record Weight(long uniqueBytes, long storedBytes) {
    private static final int LOCATIONS_PER_TRANSACTION = 4096;

    public static Weight of(Roaring64NavigableMap segments, Locations locations) {
        var unique = new AtomicLong();
        var stored = new AtomicLong();
        forEachLocation(segments, locations, location -> {
            unique.addAndGet(location.length());
            stored.addAndGet(location.recordBytes());
        });
        return new Weight(unique.get(), stored.get());
    }

    static void forEachLocation(Roaring64NavigableMap segments, Locations locations, Consumer<Location> visitor) {
        long first = 0;
        int count = 0;
        for (LongIterator numbers = segments.getLongIterator(); numbers.hasNext(); count++) {
            long number = numbers.next();
            if (number != first + count || count == LOCATIONS_PER_TRANSACTION) {
                locations.require(first, count).forEach(visitor);
                first = number;
                count = 0;
            }
        }
        locations.require(first, count).forEach(visitor);
    }
}
