package org.onefold.engine.segment;

import java.util.BitSet;
import java.util.NavigableMap;
import java.util.PrimitiveIterator;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.internal.Internal;
import org.roaringbitmap.PeekableIntIterator;
import org.roaringbitmap.RoaringBitmap;

/**
 * A compressed set of segment numbers. Not thread-safe.
 *
 * <p>It is built on 32-bit bitmaps, because the library's 64-bit one changes itself when it is read.
 */
@Internal
public final class SegmentSet {
    private static final long LOW_MASK = 0xFFFF_FFFFL;
    private static final int BITMAP_OVERHEAD_BYTES = 160;
    private static final int CONTAINER_OVERHEAD_BYTES = 48;

    private final NavigableMap<Long, RoaringBitmap> byHighHalf = new TreeMap<>();

    /** Reads what {@link #writeTo} wrote. */
    public static SegmentSet read(ByteSource source) {
        var set = new SegmentSet();
        long end = 0;
        for (long count = source.varint(); count > 0; count = source.varint()) {
            long first = end + source.varint();
            end = first + count;
            set.addRange(first, end);
        }
        return set;
    }

    /** Writes the length of each run of numbers and the gap before it, and finally a zero, all as varints. */
    public ByteSink writeTo(ByteSink sink) {
        long written = 0;
        long first = 0;
        long end = 0;
        for (PrimitiveIterator.OfLong numbers =
                        LongStream.concat(stream(), LongStream.of(-1)).iterator();
                numbers.hasNext();
                end++) {
            long number = numbers.nextLong();
            if (number != end) {
                if (end > first) {
                    sink.varint(end - first).varint(first - written);
                    written = end;
                }
                first = number;
                end = number;
            }
        }
        return sink.varint(0);
    }

    public void add(long number) {
        lowHalves(number >>> Integer.SIZE).add((int) number);
    }

    /** Adds the numbers {@code first} up to {@code end}. */
    public void addRange(long first, long end) {
        for (long from = first; from < end; from = (from | LOW_MASK) + 1) {
            lowHalves(from >>> Integer.SIZE).add(from & LOW_MASK, (Math.min(end - 1, from | LOW_MASK) & LOW_MASK) + 1);
        }
    }

    public void addAll(SegmentSet other) {
        other.byHighHalf.forEach((high, lows) -> lowHalves(high).or(lows));
    }

    public void remove(long number) {
        lowHalves(number >>> Integer.SIZE).remove((int) number);
    }

    public void removeAll(SegmentSet other) {
        other.byHighHalf.forEach((high, lows) -> lowHalves(high).andNot(lows));
    }

    private RoaringBitmap lowHalves(long high) {
        return byHighHalf.computeIfAbsent(high, absent -> new RoaringBitmap());
    }

    public boolean contains(long number) {
        RoaringBitmap lows = byHighHalf.get(number >>> Integer.SIZE);
        return lows != null && lows.contains((int) number);
    }

    public long size() {
        return byHighHalf.values().stream()
                .mapToLong(RoaringBitmap::getLongCardinality)
                .sum();
    }

    public boolean isEmpty() {
        return byHighHalf.values().stream().allMatch(RoaringBitmap::isEmpty);
    }

    public SegmentSet copy() {
        var copy = new SegmentSet();
        copy.addAll(this);
        return copy;
    }

    /** A new set of the numbers that the other lacks. */
    public SegmentSet without(SegmentSet other) {
        SegmentSet rest = copy();
        rest.removeAll(other);
        return rest;
    }

    /** A new set of the numbers that the other has too. */
    public SegmentSet intersection(SegmentSet other) {
        return without(without(other));
    }

    /** Streams the numbers in ascending order. The set must not change meanwhile. */
    public LongStream stream() {
        return byHighHalf.entrySet().stream()
                .flatMapToLong(part ->
                        part.getValue().stream().mapToLong(low -> part.getKey() << Integer.SIZE | (low & LOW_MASK)));
    }

    public void forEach(LongConsumer visitor) {
        stream().forEachOrdered(visitor);
    }

    /**
     * Visits each non-empty block of {@code size} numbers, as the block's first number and the members' offsets from
     * it. The size must be a power of two.
     */
    public void forEachBlock(int size, BiConsumer<Long, BitSet> visitor) {
        byHighHalf.forEach((high, lows) -> {
            for (PeekableIntIterator numbers = lows.getIntIterator(); numbers.hasNext(); ) {
                int first = numbers.peekNext() & -size;
                long[] words = new long[size / Long.SIZE];
                while (numbers.hasNext() && (numbers.peekNext() & -size) == first) {
                    int distance = numbers.next() - first;
                    words[distance / Long.SIZE] |= 1L << distance;
                }
                visitor.accept(high << Integer.SIZE | (first & LOW_MASK), BitSet.valueOf(words));
            }
        });
    }

    /** Adds the transitive closure: applies {@code step} to the newly added numbers until it yields no new ones. */
    public void addReachable(UnaryOperator<SegmentSet> step) {
        for (SegmentSet added = this; !added.isEmpty(); ) {
            added = step.apply(added).without(this);
            addAll(added);
        }
    }

    /** Minimizes the set's memory use, and returns an estimate of it in bytes. */
    public long compact() {
        long bytes = 0;
        for (RoaringBitmap lows : byHighHalf.values()) {
            lows.runOptimize();
            lows.trim();
            bytes += BITMAP_OVERHEAD_BYTES
                    + lows.getLongSizeInBytes()
                    + (long) CONTAINER_OVERHEAD_BYTES * lows.getContainerCount();
        }
        return bytes;
    }
}
