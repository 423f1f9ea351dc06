package org.onefold.cluster.bucket;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The fragments that make up one pack. Each fragment truncates the pack at its start offset and then appends its own
 * bytes. This one rule covers appending, truncating and merging, and makes a PUT harmless that arrives after it was
 * abandoned.
 */
record PackFragments(NavigableMap<Long, PackFragment> byStart) {
    PackFragments() {
        this(new TreeMap<>());
    }

    /** Adds the next fragment in key order, and returns the fragments that it replaces completely. */
    List<PackFragment> add(PackFragment fragment) {
        SortedMap<Long, PackFragment> covered = byStart.tailMap(fragment.start());
        List<PackFragment> replaced = List.copyOf(covered.values());
        covered.clear();
        byStart.put(fragment.start(), fragment);
        return replaced;
    }

    /** Returns whether the fragments cover a range without a gap. */
    boolean covers(long offset, int length) {
        for (long at = offset; at < offset + length; ) {
            Map.Entry<Long, PackFragment> entry = byStart.floorEntry(at);
            if (entry == null || entry.getValue().end() <= at) {
                return false;
            }
            at = Math.min(entry.getValue().end(), Objects.requireNonNullElse(byStart.higherKey(at), Long.MAX_VALUE));
        }
        return true;
    }

    /** Reads a range of the pack. Returns null if a fragment is missing or the pack ends too early. */
    byte @Nullable [] read(long offset, int length, FragmentReader reader) {
        byte[] bytes = new byte[length];
        for (int done = 0; done < length; ) {
            long at = offset + done;
            Map.Entry<Long, PackFragment> entry = byStart.floorEntry(at);
            if (entry == null || entry.getValue().end() <= at) {
                return null;
            }
            PackFragment fragment = entry.getValue();
            long end = Math.min(fragment.end(), Objects.requireNonNullElse(byStart.higherKey(at), Long.MAX_VALUE));
            byte[] some = reader.readSome(fragment, at - fragment.start(), (int) Math.min(length - done, end - at));
            if (some == null) {
                return null;
            }
            System.arraycopy(some, 0, bytes, done, some.length);
            done += some.length;
        }
        return bytes;
    }
}
