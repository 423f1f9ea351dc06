package org.onefold.engine.internal.storage;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A cache of recently used, decoded bases. Nothing in it goes stale, since a number names the same bytes for ever. It
 * is plain LRU, because a stream needs each base a few times in a row and then never again. Thread-safe.
 */
final class BaseCache {
    private static final int ENTRY_OVERHEAD_BYTES = 96;

    private final long maxBytes;
    private final Map<Long, byte[]> segments = new LinkedHashMap<>(64, 0.75f, true);
    private long bytes;

    BaseCache(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    synchronized byte @Nullable [] get(long number) {
        return segments.get(number);
    }

    synchronized void put(long number, byte[] segment) {
        if (segments.put(number, segment) == null) {
            bytes += segment.length + ENTRY_OVERHEAD_BYTES;
        }
        for (Iterator<byte[]> oldest = segments.values().iterator(); bytes > maxBytes; oldest.remove()) {
            bytes -= oldest.next().length + ENTRY_OVERHEAD_BYTES;
        }
    }
}
