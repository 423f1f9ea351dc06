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
 * This node's membership, from joining to leaving. It renews the node's lease, and expels members whose leases have
 * expired. Once expelled, a membership never resumes, because the data that it had pinned may have been reclaimed.
 * Thread-safe.
 */
public final class Membership implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Membership.class);
    private static final int HEARTBEATS_PER_LEASE = 20;
    private static final double LATE_LEASE_FRACTION = 0.25;

    private final Catalog catalog;
    private final LocalMember localMember;
    private final FailureDetector failureDetector;
    private final PeriodicTask heartbeat;

    /**
     * Runs separately from the heartbeat, because an expulsion may have to wait for a database lock that the silent
     * member holds.
     */
    private final PeriodicTask expeller;

    private final CompletableFuture<String> ended = new CompletableFuture<>();
    private final AtomicReference<@Nullable String> endReason = new AtomicReference<>();
    private volatile MemberList memberList;
    private volatile Runnable onDeparture = () -> {};
    private volatile @Nullable StoreException outage;

    /** Joins the cluster and starts the heartbeat. */
    public Membership(Catalog catalog, LocalMember localMember) {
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

    /** Returns how often this node renews its lease and checks the other members. */
    public Duration heartbeatInterval() {
        return localMember.lease.dividedBy(HEARTBEATS_PER_LEASE);
    }

    private synchronized void renew() {
        try {
            if (endReason.get() == null && !localMember.renew()) {
                end("its lease has expired");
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
            LOG.warn("expelled {}, whose lease has expired", silent.label());
        }
    }

    private void leave() {
        catalog.write(writer -> MemberList.remove(writer, localMember.id));
    }

    /** Ends the membership permanently, and returns the exception for the current operation to throw. */
    public UnavailableException end(String reason) {
        endReason.compareAndSet(null, reason);
        heartbeat.wake();
        return new UnavailableException("this node", "it must rejoin the cluster because " + endReason.get(), null);
    }

    boolean hasEnded() {
        return endReason.get() != null;
    }

    /** Throws if the membership is known to have ended. It does not query the catalog. */
    void requireNotEnded() {
        String reason = endReason.get();
        if (reason != null) {
            throw end(reason);
        }
    }

    /** Queries the catalog, and throws if this node is no longer a member. */
    public void requireMember() {
        requireNotEnded();
        if (!catalog.read(reader -> MemberList.find(reader, localMember.id) != null)) {
            throw end("its lease has expired");
        }
    }

    /**
     * Returns a future that completes with the reason once the membership has ended and the node's row is gone from the
     * catalog.
     */
    public CompletableFuture<String> ended() {
        return ended.copy();
    }

    /** Returns why the last lease renewal failed, or empty if it succeeded. */
    public Optional<StoreException> outage() {
        return Optional.ofNullable(outage);
    }

    /** Publishes this node's address now, and again with each heartbeat. */
    public void announce(Supplier<String> address) {
        localMember.address = address;
        renew();
    }

    /** Sets the source of the load that heartbeats report, and a callback to run after another member has left. */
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

    /** Returns the members as of the last heartbeat. */
    public MemberList memberList() {
        return memberList;
    }

    /** Returns whether a member has missed several heartbeats. */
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
            LOG.warn(
                    "cannot leave the cluster; this node remains a member until its lease expires: {}", e.getMessage());
        }
    }
}
