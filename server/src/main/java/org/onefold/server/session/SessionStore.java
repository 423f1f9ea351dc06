package org.onefold.server.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.auth.AccessKey;
import org.onefold.s3.auth.AccessKeys;

/** The console's open sessions. They are held in memory, so a restart ends them. Thread-safe. */
public final class SessionStore {
    public static final Duration LIFETIME = Duration.ofHours(12);
    static final int MAX_SESSIONS = 1000;

    private static final int SECRET_BYTES = 32;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final AccessKeys keys;
    private final InstantSource clock;

    /** Ordered from oldest to newest. */
    private final Map<String, Session> byToken = new LinkedHashMap<>();

    public SessionStore(AccessKeys keys, InstantSource clock) {
        this.keys = keys;
        this.clock = clock;
    }

    /**
     * Opens a session for a key that the caller has authenticated. At the session limit, the oldest session is closed.
     */
    public synchronized Session open(AccessKey key) {
        if (byToken.size() == MAX_SESSIONS) {
            byToken.remove(byToken.keySet().iterator().next());
        }
        var session = new Session(secret(), secret(), key, clock.instant().plus(LIFETIME));
        byToken.put(session.token(), session);
        return session;
    }

    /**
     * Returns the token's session, provided that one of the cookies matches it, it has not expired, and its key is
     * unchanged.
     */
    public Optional<Session> find(String token, List<String> cookies) {
        Session session = get(token);
        if (session == null || cookies.stream().noneMatch(cookie -> isSame(cookie, session.cookie()))) {
            return Optional.empty();
        }
        if (clock.instant().isBefore(session.expires())
                && keys.find(session.key().id()).equals(Optional.of(session.key()))) {
            return Optional.of(session);
        }
        close(session);
        return Optional.empty();
    }

    public synchronized void close(Session session) {
        byToken.remove(session.token());
    }

    private synchronized @Nullable Session get(String token) {
        return byToken.get(token);
    }

    private static boolean isSame(String given, String secret) {
        return MessageDigest.isEqual(given.getBytes(UTF_8), secret.getBytes(UTF_8));
    }

    private static String secret() {
        var bytes = new byte[SECRET_BYTES];
        RANDOM.nextBytes(bytes);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
