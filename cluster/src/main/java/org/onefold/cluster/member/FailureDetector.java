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
    private Map<Long, Observation> byId = Map.of();
    private long observedAtNanos = System.nanoTime();

    FailureDetector(Duration observationInterval) {
        maxStepNanos = 2 * observationInterval.toNanos();
    }

    synchronized void observe(MemberList memberList) {
        long now = System.nanoTime();
        long step = Math.min(maxStepNanos, now - observedAtNanos);
        observedAtNanos = now;
        Map<Long, Observation> next = new HashMap<>();
        for (Member member : memberList.members()) {
            Observation before = byId.get(member.id());
            boolean silent = before != null && before.member.heartbeatCount() == member.heartbeatCount();
            next.put(member.id(), new Observation(member, before != null && silent ? before.silentNanos + step : 0));
        }
        byId = next;
    }

    /** After an outage everyone gets a whole lease to come back in. */
    synchronized void reset() {
        byId = Map.of();
    }

    /** Those that have been silent for this share of their leases. */
    synchronized List<Member> silentLongerThan(double leaseFraction) {
        return byId.values().stream()
                .filter(observation ->
                        observation.silentNanos > leaseFraction * observation.member.lease().toNanos())
                .map(Observation::member)
                .toList();
    }

    private record Observation(Member member, long silentNanos) {}
}
