package org.onefold.cluster.member;

import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.onefold.engine.fault.StoreException;

/** Lets one member at a time do a named piece of work. A claim ends with its holder's membership. Thread-safe. */
public final class JobLocks {
    private final Membership membership;
    private final OwnMemberRow own;

    JobLocks(Membership membership, OwnMemberRow own) {
        this.membership = membership;
        this.own = own;
    }

    /** Empty if it is taken. */
    public Optional<Lock> tryToTake(String work) {
        membership.requireNotEnded();
        boolean seenTaken = others().anyMatch(other -> other.heldLocks().contains(work));
        return !seenTaken && own.claim(work) ? Optional.of(() -> release(work)) : Optional.empty();
    }

    /** Waits until it is free, and lets the holder know. {@code meanwhile} may throw to give up. */
    public Lock take(String work, Runnable meanwhile) {
        own.awaitedLocks.add(work);
        try {
            Optional<Lock> claim = tryToTake(work);
            while (claim.isEmpty()) {
                meanwhile.run();
                LockSupport.parkNanos(membership.beat().toNanos());
                claim = tryToTake(work);
            }
            return claim.get();
        } finally {
            own.awaitedLocks.remove(work);
        }
    }

    /** Whether another member is waiting for it. */
    public boolean isWanted(String work) {
        return others().anyMatch(other -> other.awaitedLocks().contains(work));
    }

    private Stream<Member> others() {
        return membership.memberList().members().stream().filter(member -> member.id() != own.id);
    }

    private void release(String work) {
        // After a commit of unknown outcome, the work is over only once the membership is.
        if (!membership.hasEnded()) {
            own.heldLocks.remove(work);
            try {
                own.renew();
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
