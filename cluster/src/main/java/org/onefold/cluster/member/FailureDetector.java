package org.onefold.cluster.member;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How long each member has been seen not to renew its lease. Only time in which this node was running and reached the
 * catalog counts, so neither an outage nor its own pause makes it expel others. Thread-safe.
 */
final class FailureDetector {
    private final long maxStepNanos;
    private Map<Long, Silence> byId = Map.of();
    private long lookedAtNanos = System.nanoTime();

    FailureDetector(Duration betweenLooks) {
        maxStepNanos = 2 * betweenLooks.toNanos();
    }

    synchronized void observe(MemberList memberList) {
        long now = System.nanoTime();
        long step = Math.min(maxStepNanos, now - lookedAtNanos);
        lookedAtNanos = now;
        Map<Long, Silence> next = new HashMap<>();
        for (Member member : memberList.members()) {
            Silence before = byId.get(member.id());
            boolean silent = before != null && before.member.beat() == member.beat();
            next.put(member.id(), new Silence(member, before != null && silent ? before.nanos + step : 0));
        }
        byId = next;
    }

    /** After an outage everyone gets a whole lease to come back in. */
    synchronized void forget() {
        byId = Map.of();
    }

    /** Those that have been silent for this share of their leases. */
    synchronized List<Member> longerThan(double share) {
        return byId.values().stream()
                .filter(silence ->
                        silence.nanos > share * silence.member.lease().toNanos())
                .map(Silence::member)
                .toList();
    }

    private record Silence(Member member, long nanos) {}
}
