package org.onefold.cluster.member;

import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.onefold.engine.fault.StoreException;

/**
 * Cluster-wide locks that let one member at a time run a named job. A lock is released when its holder's membership
 * ends. Thread-safe.
 */
public final class JobLocks {
    private final Membership membership;
    private final LocalMember localMember;

    JobLocks(Membership membership, LocalMember localMember) {
        this.membership = membership;
        this.localMember = localMember;
    }

    /** Takes the lock, or returns empty if it is held. */
    public Optional<Lock> tryToTake(String job) {
        membership.requireNotEnded();
        boolean seenTaken = others().anyMatch(other -> other.heldLocks().contains(job));
        return !seenTaken && localMember.tryLock(job) ? Optional.of(() -> release(job)) : Optional.empty();
    }

    /**
     * Waits for the lock, and lets its holder see that it is wanted. {@code whileWaiting} runs between attempts, and
     * may throw to give up.
     */
    public Lock take(String job, Runnable whileWaiting) {
        localMember.awaitedLocks.add(job);
        try {
            Optional<Lock> lock = tryToTake(job);
            while (lock.isEmpty()) {
                whileWaiting.run();
                LockSupport.parkNanos(membership.heartbeatInterval().toNanos());
                lock = tryToTake(job);
            }
            return lock.get();
        } finally {
            localMember.awaitedLocks.remove(job);
        }
    }

    /** Returns whether another member is waiting for the lock. */
    public boolean isWanted(String job) {
        return others().anyMatch(other -> other.awaitedLocks().contains(job));
    }

    private Stream<Member> others() {
        return membership.memberList().members().stream().filter(member -> member.id() != localMember.id);
    }

    private void release(String job) {
        // After a commit with an unknown outcome, the job is only certain to be over once the member has been removed.
        if (!membership.hasEnded()) {
            localMember.heldLocks.remove(job);
            try {
                localMember.renew();
            } catch (StoreException e) {
                // The next heartbeat publishes the release.
            }
        }
    }

    /** A held job lock. Closing it releases it. */
    public interface Lock extends AutoCloseable {
        @Override
        void close();
    }
}
