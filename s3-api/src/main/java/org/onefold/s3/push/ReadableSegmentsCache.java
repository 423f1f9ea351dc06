package org.onefold.s3.push;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.auth.AccessKey;
import org.onefold.s3.store.Bucket;

/**
 * Caches the segments that each pushing client may read. Finding them requires a scan of the bucket, so the result is
 * kept for the typical duration of a push. Thread-safe.
 */
public final class ReadableSegmentsCache {
    private static final int MAX_ENTRIES = 256;
    private static final int MAX_CONCURRENT_SCANS = 2;

    /** An entry is rebuilt after this long, so that it includes the objects that other clients have added. */
    private static final Duration MAX_AGE = Duration.ofHours(1);

    private static final Duration MAX_IDLE_TIME = Duration.ofMinutes(10);

    private final Semaphore scanPermits = new Semaphore(MAX_CONCURRENT_SCANS, true);
    private final Cache<Key, ReadableSegments> cache = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumSize(MAX_ENTRIES)
            .expireAfterWrite(MAX_AGE)
            .expireAfterAccess(MAX_IDLE_TIME)
            .build();

    /**
     * Replaces the entry {@code outdated}, which is null if there was none, unless another request has just done so.
     */
    public ReadableSegments renew(
            Key key,
            @Nullable ReadableSegments outdated,
            Supplier<ReadableSegments> scan,
            Predicate<ReadableSegments> isCurrent) {
        // Scan outside the cache's own lock, which other entries share.
        scanPermits.acquireUninterruptibly();
        try {
            ReadableSegments readableSegments = cache.getIfPresent(key);
            if (readableSegments == null || readableSegments.equals(outdated) || !isCurrent.test(readableSegments)) {
                readableSegments = scan.get();
                cache.put(key, readableSegments);
            }
            return readableSegments;
        } finally {
            scanPermits.release();
        }
    }

    public @Nullable ReadableSegments find(Key key) {
        return cache.getIfPresent(key);
    }

    /**
     * Identifies an entry. Any change to the bucket's settings or policy, or to the access key, gives a different key.
     *
     * @param conditions the results of the policy's conditions for the request, such as those on its address and time
     */
    public record Key(Bucket bucket, AccessKey key, String token, List<String> conditions) {}
}
