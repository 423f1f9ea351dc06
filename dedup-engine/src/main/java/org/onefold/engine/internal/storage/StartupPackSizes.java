package org.onefold.engine.internal.storage;

import java.util.Arrays;
import java.util.NavigableMap;
import org.onefold.engine.fault.DamagedException;

/** The sizes of the packs that existed at startup. They reveal a lost pack before any read has run into the loss. */
public final class StartupPackSizes {
    private final long[] numbers;
    private final long[] lengths;
    private final long firstNewPack;

    /**
     * Takes the lengths by pack number, and the first number that the catalog has not handed out.
     *
     * @throws DamagedException if a pack is newer than the catalog
     */
    public StartupPackSizes(NavigableMap<Long, Long> packs, long firstNewPack) {
        if (!packs.isEmpty() && packs.lastKey() >= firstNewPack) {
            throw new DamagedException("the catalog", "it is older than pack " + packs.lastKey());
        }
        this.numbers = packs.keySet().stream().mapToLong(Long::longValue).toArray();
        this.lengths = packs.values().stream().mapToLong(Long::longValue).toArray();
        this.firstNewPack = firstNewPack;
    }

    /** Whether the record's pack was missing or too short. */
    public boolean isMissing(SegmentLocation location) {
        PackPosition position = location.position();
        int found = Arrays.binarySearch(numbers, position.pack());
        return position.pack() < firstNewPack
                && (found < 0 || lengths[found] < position.offset() + location.recordBytes());
    }
}
