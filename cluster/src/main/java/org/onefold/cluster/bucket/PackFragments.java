package org.onefold.cluster.bucket;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The pieces that make up one pack. Each cuts the pack off at its start and then appends its own bytes. So one rule
 * covers appending, truncating and merging, and a PUT that arrives after it was given up changes nothing.
 */
record PackFragments(NavigableMap<Long, PackFragment> byStart) {
    PackFragments() {
        this(new TreeMap<>());
    }

    /** Takes the next piece in the order of their keys, and returns those that it leaves nothing of. */
    List<PackFragment> add(PackFragment piece) {
        SortedMap<Long, PackFragment> covered = byStart.tailMap(piece.start());
        List<PackFragment> replaced = List.copyOf(covered.values());
        covered.clear();
        byStart.put(piece.start(), piece);
        return replaced;
    }

    /** Whether the pieces leave no gap in a range. */
    boolean cover(long offset, int length) {
        for (long at = offset; at < offset + length; ) {
            Map.Entry<Long, PackFragment> holder = byStart.floorEntry(at);
            if (holder == null || holder.getValue().end() <= at) {
                return false;
            }
            at = Math.min(holder.getValue().end(), Objects.requireNonNullElse(byStart.higherKey(at), Long.MAX_VALUE));
        }
        return true;
    }

    /** Null if a piece is missing, or the pack ends too early. */
    byte @Nullable [] read(long offset, int length, CachedReads reads) {
        byte[] bytes = new byte[length];
        for (int done = 0; done < length; ) {
            long at = offset + done;
            Map.Entry<Long, PackFragment> holder = byStart.floorEntry(at);
            if (holder == null || holder.getValue().end() <= at) {
                return null;
            }
            PackFragment piece = holder.getValue();
            long end = Math.min(piece.end(), Objects.requireNonNullElse(byStart.higherKey(at), Long.MAX_VALUE));
            byte[] some = reads.readSome(piece, at - piece.start(), (int) Math.min(length - done, end - at));
            if (some == null) {
                return null;
            }
            System.arraycopy(some, 0, bytes, done, some.length);
            done += some.length;
        }
        return bytes;
    }
}
