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
 * What each pushing client may read in its bucket. Finding that out takes a walk of the bucket, so it is kept for as
 * long as a push usually runs. Thread-safe.
 */
public final class ReadableSegmentsCache {
    private static final int MAX_ENTRIES = 256;
    private static final int MAX_CONCURRENT_SCANS = 2;

    /** After this long a view is made anew, and so learns of the objects that others have added. */
    private static final Duration MAX_AGE = Duration.ofHours(1);

    private static final Duration MAX_IDLE_TIME = Duration.ofMinutes(10);

    private final Semaphore scanPermits = new Semaphore(MAX_CONCURRENT_SCANS, true);
    private final Cache<Key, ReadableSegments> cache = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumSize(MAX_ENTRIES)
            .expireAfterWrite(MAX_AGE)
            .expireAfterAccess(MAX_IDLE_TIME)
            .build();

    /** Replaces the view {@code outdated}, which is null if there was none, unless another request just has. */
    public ReadableSegments renew(
            Key key,
            @Nullable ReadableSegments outdated,
            Supplier<ReadableSegments> scan,
            Predicate<ReadableSegments> isCurrent) {
        // Not within the cache's own lock, which other views share.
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
     * Any change to the bucket's settings or policy, or to the key, makes it another view.
     *
     * @param conditions the results of the policy's conditions for the request, such as those on its address and time
     */
    public record Key(Bucket bucket, AccessKey key, String token, List<String> conditions) {}
}
