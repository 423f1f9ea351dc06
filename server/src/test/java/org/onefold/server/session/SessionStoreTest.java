package org.onefold.server.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.onefold.s3.auth.AccessKey;

class SessionStoreTest {
    private static final AccessKey KEY = new AccessKey("key", "the secret", "ops", true, Map.of());

    private Instant now = Instant.EPOCH;
    private Optional<AccessKey> stored = Optional.of(KEY);
    private final SessionStore sessions = new SessionStore(id -> stored, () -> now);
    private final Session session = sessions.open(KEY);

    @Test
    void aSessionNeedsItsTokenAndItsOwnCookie() {
        Session other = sessions.open(KEY);
        assertThat(sessions.find(session.token(), List.of("planted", session.cookie())))
                .contains(session);
        assertThat(sessions.find(session.token(), List.of())).isEmpty();
        assertThat(sessions.find(session.token(), List.of(other.cookie(), session.token())))
                .isEmpty();
        assertThat(sessions.find(session.cookie(), List.of(session.cookie()))).isEmpty();
        assertThat(isOpen(session)).as("after those attempts").isTrue();
    }

    @Test
    void useDoesNotExtendASession() {
        now = now.plus(SessionStore.LIFETIME).minusSeconds(1);
        assertThat(isOpen(session)).isTrue();
        now = now.plusSeconds(1);
        assertThat(isOpen(session)).isFalse();
    }

    @Test
    void deletingItsKeyEndsASessionPermanently() {
        stored = Optional.empty();
        assertThat(isOpen(session)).isFalse();
        stored = Optional.of(KEY);
        assertThat(isOpen(session)).isFalse();
    }

    @Test
    void aNewKeyWithTheSameIdDoesNotInheritASession() {
        stored = Optional.of(new AccessKey("key", "another secret", "ops", true, Map.of()));
        assertThat(isOpen(session)).isFalse();
    }

    @Test
    void theOldestSessionIsEvictedAtTheLimit() {
        List<Session> later = Stream.generate(() -> sessions.open(KEY))
                .limit(SessionStore.MAX_SESSIONS)
                .toList();
        assertThat(isOpen(session)).isFalse();
        assertThat(later).allMatch(this::isOpen);
    }

    @Test
    void toStringContainsNoSecret() {
        assertThat(session.toString()).doesNotContain(session.cookie(), session.token(), KEY.secret());
    }

    private boolean isOpen(Session which) {
        return sessions.find(which.token(), List.of(which.cookie())).isPresent();
    }
}
