package org.onefold.cluster.member;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onefold.cluster.routing.NodeLoad;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.thread.PeriodicTask;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One run of a node within a cluster: it renews its lease, and expels those that let theirs run out. Once it has been
 * expelled itself it stays out, since what it had pinned may be gone. Thread-safe.
 */
public final class Membership implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Membership.class);
    private static final int HEARTBEATS_PER_LEASE = 20;
    private static final double LATE_LEASE_FRACTION = 0.25;

    private final Catalog catalog;
    private final OwnMemberRow localMember;
    private final FailureDetector failureDetector;
    private final PeriodicTask heartbeat;

    /** Apart from the heartbeat, since it may have to wait for a lock that the silent member holds. */
    private final PeriodicTask expeller;

    private final CompletableFuture<String> ended = new CompletableFuture<>();
    private final AtomicReference<@Nullable String> endReason = new AtomicReference<>();
    private volatile MemberList memberList;
    private volatile Runnable onDeparture = () -> {};
    private volatile @Nullable StoreException outage;

    /** Joins. */
    public Membership(Catalog catalog, OwnMemberRow localMember) {
        this.catalog = catalog;
        this.localMember = localMember;
        this.failureDetector = new FailureDetector(heartbeatInterval());
        localMember.join();
        memberList = catalog.read(MemberList::read);
        heartbeat = new PeriodicTask("renew the lease", heartbeatInterval(), this::renew);
        expeller = new PeriodicTask(
                "expel silent nodes",
                heartbeatInterval(),
                () -> failureDetector.silentLongerThan(1).forEach(this::expel));
        heartbeat.start();
        expeller.start();
    }

    /** How often it renews its lease, and looks at the others. */
    public Duration heartbeatInterval() {
        return localMember.lease.dividedBy(HEARTBEATS_PER_LEASE);
    }

    private synchronized void renew() {
        try {
            if (endReason.get() == null && !localMember.renew()) {
                end("its lease has run out");
            }
            String reason = endReason.get();
            if (reason != null) {
                leave();
                outage = end(reason);
                ended.complete(reason);
                return;
            }
            MemberList now = catalog.read(MemberList::read);
            if (now.departures() != memberList.departures()) {
                onDeparture.run();
            }
            memberList = now;
            failureDetector.observe(now);
            outage = null;
        } catch (RuntimeException | Error e) {
            failureDetector.reset();
            outage = e instanceof StoreException known ? known : new StoreException("cannot renew the lease: " + e, e);
            throw e;
        }
    }

    private void expel(Member silent) {
        if (catalog.write(writer ->
                silent.equals(MemberList.find(writer, silent.id())) && MemberList.remove(writer, silent.id()))) {
            LOG.warn("expelled {}, whose lease has run out", silent.label());
        }
    }

    private void leave() {
        catalog.write(writer -> MemberList.remove(writer, localMember.id));
    }

    /** Gives the membership up for good, and returns the error for whatever was being done. */
    public UnavailableException end(String reason) {
        endReason.compareAndSet(null, reason);
        heartbeat.wake();
        return new UnavailableException("this node", "it must join the cluster anew, since " + endReason.get(), null);
    }

    boolean hasEnded() {
        return endReason.get() != null;
    }

    /** Throws if it is known to be out. */
    void requireNotEnded() {
        String reason = endReason.get();
        if (reason != null) {
            throw end(reason);
        }
    }

    /** Asks the catalog, and throws if it is out. */
    public void requireMember() {
        requireNotEnded();
        if (!catalog.read(reader -> MemberList.find(reader, localMember.id) != null)) {
            throw end("its lease has run out");
        }
    }

    /** Completes, with the reason, once it is out and has since reached the catalog. */
    public CompletableFuture<String> ended() {
        return ended.copy();
    }

    /** Why the last renewal failed, if it did. */
    public Optional<StoreException> outage() {
        return Optional.ofNullable(outage);
    }

    /** Tells the others at once, and from then on with each beat. */
    public void announce(Supplier<String> address) {
        localMember.address = address;
        renew();
    }

    /** Names what to report as its load, and what to run after another has gone. */
    public void attach(Supplier<NodeLoad> load, Runnable afterDeparture) {
        localMember.load = load;
        onDeparture = afterDeparture;
    }

    public long id() {
        return localMember.id;
    }

    public long name() {
        return localMember.name;
    }

    /** As of the last beat. */
    public MemberList memberList() {
        return memberList;
    }

    /** Whether it has missed several beats. */
    public boolean isLate(Member other) {
        return failureDetector.silentLongerThan(LATE_LEASE_FRACTION).stream().anyMatch(late -> late.id() == other.id());
    }

    public JobLocks jobLocks() {
        return new JobLocks(this, localMember);
    }

    /** Leaves the cluster. */
    @Override
    public void close() {
        expeller.close();
        heartbeat.close();
        endReason.compareAndSet(null, "it is stopping");
        try {
            leave();
        } catch (StoreException e) {
            LOG.warn("this node stays a member until its lease runs out: {}", e.getMessage());
        }
    }
}
