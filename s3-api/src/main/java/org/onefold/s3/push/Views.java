package org.onefold.s3.push;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.onefold.engine.Reach;
import org.onefold.s3.auth.AccessKey;
import org.onefold.s3.store.Bucket;

/**
 * What each pushing client may read in its bucket. Finding that out takes a walk of the bucket, so it is kept for as
 * long as a push usually runs. Thread-safe.
 */
public final class Views {
    private static final int MOST_VIEWS = 256;
    private static final int MOST_WALKS = 2;

    /** For so long a key can still name segments of an object that it could read when the view was made. */
    private static final Duration MOST_AGE = Duration.ofHours(1);

    private static final Duration MOST_IDLE_TIME = Duration.ofMinutes(10);

    private final Semaphore walks = new Semaphore(MOST_WALKS, true);
    private final Cache<Name, Reach> views = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumSize(MOST_VIEWS)
            .expireAfterWrite(MOST_AGE)
            .expireAfterAccess(MOST_IDLE_TIME)
            .build();

    public Reach get(Name name, Supplier<Reach> walk) {
        Reach known = views.getIfPresent(name);
        if (known != null) {
            return known;
        }
        // Not within the cache's own lock, which other views share.
        walks.acquireUninterruptibly();
        try {
            Reach reach = Optional.ofNullable(views.getIfPresent(name)).orElseGet(walk);
            return requireNonNullElse(views.asMap().putIfAbsent(name, reach), reach);
        } finally {
            walks.release();
        }
    }

    public void forget(Name name) {
        views.invalidate(name);
    }

    public Optional<Reach> find(Name name) {
        return Optional.ofNullable(views.getIfPresent(name));
    }

    /** Any change to the bucket's settings or policy, or to the key, makes it another view. */
    public record Name(Bucket bucket, AccessKey key, String token) {}
}
