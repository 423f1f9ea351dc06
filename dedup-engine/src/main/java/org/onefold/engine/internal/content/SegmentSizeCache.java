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
 * Measures sets of segments and finds their bases, one block of segment numbers at a time. It caches the result for
 * each subset of a block until a location in that block changes. One thread may measure while others report changes.
 */
public final class SegmentSizeCache {
    static final int NUMBERS_PER_BLOCK = 4096;
    private static final int ENTRY_BYTES = 256;

    private final SegmentLocations locations;
    private final Descriptor descriptor;
    private final Cache<BlockSubset, Measurement> measurements;
    private SegmentSet changedBlocks = new SegmentSet();

    /** What does not fit into {@code memoryBytes} is read each time. */
    public SegmentSizeCache(SegmentLocations locations, Descriptor descriptor, long memoryBytes) {
        this.locations = locations;
        this.descriptor = descriptor;
        this.measurements = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight(memoryBytes)
                .<BlockSubset, Measurement>weigher(
                        (subset, measurement) -> ENTRY_BYTES + (int) measurement.bases.compact())
                .build();
    }

    /** Call after a segment's location has been committed or removed, and before that is acknowledged. */
    public synchronized void onChanged(long number) {
        changedBlocks.add(number / NUMBERS_PER_BLOCK);
    }

    /** Drops the cached results that the changes reported so far have made stale. */
    public void invalidateChanged() {
        SegmentSet outdated;
        synchronized (this) {
            outdated = changedBlocks;
            changedBlocks = new SegmentSet();
        }
        measurements.asMap().keySet().removeIf(subset -> outdated.contains(subset.first / NUMBERS_PER_BLOCK));
    }

    /** Drops all cached results, for a catalog that does not report every change. */
    public void invalidateAll() {
        measurements.invalidateAll();
    }

    /** Adds the direct and indirect bases of {@code segments} to that set. All of the segments must be referenced. */
    public void addBases(SegmentSet segments) {
        segments.addReachable(frontier -> {
            var bases = new SegmentSet();
            forEachMeasurement(frontier, measurement -> bases.addAll(measurement.bases));
            return bases;
        });
    }

    /** Returns the space that the segments use. All of them must be referenced. */
    public SpaceUsed measure(SegmentSet segments) {
        SpaceUsed[] sum = {SpaceUsed.NONE};
        forEachMeasurement(segments, measurement -> sum[0] = sum[0].plus(measurement.space));
        return sum[0];
    }

    private void forEachMeasurement(SegmentSet segments, Consumer<Measurement> visitor) {
        segments.forEachBlock(NUMBERS_PER_BLOCK, (first, members) -> {
            ByteBuffer hash = ByteBuffer.wrap(descriptor.keyedHash("members", members.toByteArray()));
            visitor.accept(measurements.get(
                    new BlockSubset(first, hash.getLong(), hash.getLong()), subset -> read(first, members)));
        });
    }

    private Measurement read(long first, BitSet members) {
        var bases = new SegmentSet();
        SpaceUsed space = SpaceUsed.NONE;
        for (var location :
                locations.require(members.stream().mapToLong(bit -> first + bit).toArray())) {
            space = space.plus(new SpaceUsed(location.uniqueBytes(), location.recordBytes()));
            location.bases().forEach(bases::add);
        }
        return new Measurement(space, bases);
    }

    /** A subset of the block that begins at {@code first}, identified by a hash of its members. */
    private record BlockSubset(long first, long hashHigh, long hashLow) {}

    private record Measurement(SpaceUsed space, SegmentSet bases) {}

    /** The size of a set of segments, before and after compression. */
    public record SpaceUsed(long uniqueBytes, long storedBytes) {
        static final SpaceUsed NONE = new SpaceUsed(0, 0);

        SpaceUsed plus(SpaceUsed other) {
            return new SpaceUsed(uniqueBytes + other.uniqueBytes, storedBytes + other.storedBytes);
        }
    }
}
