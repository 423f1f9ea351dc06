package org.onefold.engine.internal.storage;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.catalog.Catalog;

/**
 * Caches segment locations, to save round trips to a remote catalog. A cached location may be outdated. It outlives its
 * segment only while that segment cannot be pinned, because the cache is cleared before a reclaim allows pinning again.
 * Thread-safe.
 */
final class LocationCache {
    private static final int MAX_LOCATIONS = 16_384;
    private static final int READ_AHEAD = 32;

    /** For this long, an upload may not notice that another node has marked a segment as damaged. */
    private static final Duration MAX_AGE = Duration.ofSeconds(5);

    private final Catalog catalog;

    /** Replaced rather than cleared, so that a read that started earlier cannot put its result into the new cache. */
    private volatile Cache<Long, SegmentLocation> cache = empty();

    LocationCache(Catalog catalog) {
        this.catalog = catalog;
    }

    private static Cache<Long, SegmentLocation> empty() {
        return Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumSize(MAX_LOCATIONS)
                .expireAfterWrite(MAX_AGE)
                .build();
    }

    @Nullable
    SegmentLocation find(long number) {
        Cache<Long, SegmentLocation> current = cache;
        SegmentLocation cached = current.getIfPresent(number);
        if (cached != null) {
            return cached;
        }
        List<SegmentLocation> found = catalog.read(
                reader -> SegmentLocations.existing(reader, LongStream.range(number, number + READ_AHEAD)));
        found.forEach(location -> current.put(location.number(), location));
        return found.isEmpty() || found.get(0).number() != number ? null : found.get(0);
    }

    void invalidate(long number) {
        cache.invalidate(number);
    }

    void invalidateAll() {
        cache = empty();
    }
}
