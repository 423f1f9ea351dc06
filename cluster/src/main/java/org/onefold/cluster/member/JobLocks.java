package org.onefold.cluster.member;

import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.onefold.engine.fault.StoreException;

/** Lets one member at a time do a named piece of work. A claim ends with its holder's membership. Thread-safe. */
public final class JobLocks {
    private final Membership membership;
    private final OwnMemberRow localMember;

    JobLocks(Membership membership, OwnMemberRow localMember) {
        this.membership = membership;
        this.localMember = localMember;
    }

    /** Empty if it is taken. */
    public Optional<Lock> tryToTake(String job) {
        membership.requireNotEnded();
        boolean seenTaken = others().anyMatch(other -> other.heldLocks().contains(job));
        return !seenTaken && localMember.tryLock(job) ? Optional.of(() -> release(job)) : Optional.empty();
    }

    /** Waits until it is free, and lets the holder know. {@code whileWaiting} may throw to give up. */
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

    /** Whether another member is waiting for it. */
    public boolean isWanted(String job) {
        return others().anyMatch(other -> other.awaitedLocks().contains(job));
    }

    private Stream<Member> others() {
        return membership.memberList().members().stream().filter(member -> member.id() != localMember.id);
    }

    private void release(String job) {
        // After a commit of unknown outcome, the work is over only once the membership is.
        if (!membership.hasEnded()) {
            localMember.heldLocks.remove(job);
            try {
                localMember.renew();
            } catch (StoreException e) {
                // The next beat tells.
            }
        }
    }

    /** Held until it is closed. */
    public interface Lock extends AutoCloseable {
        @Override
        void close();
    }
}
