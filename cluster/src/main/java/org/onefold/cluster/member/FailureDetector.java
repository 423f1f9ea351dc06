package org.onefold.cluster.member;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Measures how long each member has gone without a heartbeat. Only time during which this node was running and could
 * reach the catalog counts, so neither an outage nor a pause of this node makes it expel others. Thread-safe.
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

    /** Forgets all observations, so that after an outage every member has a full lease in which to come back. */
    synchronized void reset() {
        byId = Map.of();
    }

    /** Returns the members that have sent no heartbeat for more than this fraction of their lease. */
    synchronized List<Member> silentLongerThan(double leaseFraction) {
        return byId.values().stream()
                .filter(observation -> observation.silentNanos
                        > leaseFraction * observation.member.lease().toNanos())
                .map(Observation::member)
                .toList();
    }

    private record Observation(Member member, long silentNanos) {}
}
