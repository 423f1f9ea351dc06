package org.onefold.engine.internal.content;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.function.Consumer;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.storage.SegmentLocations;
import org.onefold.engine.segment.SegmentSet;

/**
 * Weighs sets of segments and finds their bases, a block of numbers at a time. It remembers the answer for each part
 * of a block until a location in that block changes. One thread may weigh while others tell of changes.
 */
public final class SegmentSizeCache {
    static final int NUMBERS_PER_BLOCK = 4096;
    private static final int ENTRY_BYTES = 256;

    private final SegmentLocations locations;
    private final Descriptor descriptor;
    private final Cache<Part, Reading> readings;
    private SegmentSet changedBlocks = new SegmentSet();

    /** What does not fit into {@code memoryBytes} is read each time. */
    public SegmentSizeCache(SegmentLocations locations, Descriptor descriptor, long memoryBytes) {
        this.locations = locations;
        this.descriptor = descriptor;
        this.readings = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight(memoryBytes)
                .<Part, Reading>weigher((part, reading) -> ENTRY_BYTES + (int) reading.bases.shrink())
                .build();
    }

    /** Call after a segment's location has been committed or removed, and before that is acknowledged. */
    public synchronized void changed(long number) {
        changedBlocks.add(number / NUMBERS_PER_BLOCK);
    }

    /** Makes later answers cover the changes so far. */
    public void forgetChanged() {
        SegmentSet outdated;
        synchronized (this) {
            outdated = changedBlocks;
            changedBlocks = new SegmentSet();
        }
        readings.asMap().keySet().removeIf(part -> outdated.contains(part.first / NUMBERS_PER_BLOCK));
    }

    /** For a catalog whose changes are not all told. */
    public void forgetAll() {
        readings.invalidateAll();
    }

    /** Adds to segments that something refers to their bases, and the bases of those. */
    public void addBases(SegmentSet segments) {
        segments.addReachable(some -> {
            var bases = new SegmentSet();
            forEachReading(some, reading -> bases.addAll(reading.bases));
            return bases;
        });
    }

    /** Of segments that something refers to. */
    public SpaceUsed weigh(SegmentSet segments) {
        SpaceUsed[] sum = {SpaceUsed.NONE};
        forEachReading(segments, reading -> sum[0] = sum[0].plus(reading.weight));
        return sum[0];
    }

    private void forEachReading(SegmentSet segments, Consumer<Reading> visitor) {
        segments.forEachBlock(NUMBERS_PER_BLOCK, (first, members) -> {
            ByteBuffer hash = ByteBuffer.wrap(descriptor.keyedHash("members", members.toByteArray()));
            visitor.accept(readings.get(new Part(first, hash.getLong(), hash.getLong()), part -> read(first, members)));
        });
    }

    private Reading read(long first, BitSet members) {
        var bases = new SegmentSet();
        SpaceUsed weight = SpaceUsed.NONE;
        for (var location :
                locations.require(members.stream().mapToLong(bit -> first + bit).toArray())) {
            weight = weight.plus(new SpaceUsed(location.uniqueBytes(), location.recordBytes()));
            location.bases().forEach(bases::add);
        }
        return new Reading(weight, bases);
    }

    /** Some segments of the block that begins at {@code first}, by a hash of which they are. */
    private record Part(long first, long hashHigh, long hashLow) {}

    private record Reading(SpaceUsed weight, SegmentSet bases) {}
}
