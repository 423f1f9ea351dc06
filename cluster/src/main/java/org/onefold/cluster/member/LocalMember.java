package org.onefold.cluster.member;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.onefold.cluster.routing.NodeLoad;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.internal.catalog.Catalog;

/**
 * This node's state as a member, which it writes to its row in the members table. Each write renews its lease.
 * Thread-safe.
 */
public final class LocalMember {
    final long id = new SecureRandom().nextLong();
    final long name;
    final Duration lease;

    /** Changes to these, like released locks, reach the catalog with the next write. */
    final Set<String> awaitedLocks = ConcurrentHashMap.newKeySet();

    final Set<String> heldLocks = ConcurrentHashMap.newKeySet();
    volatile Supplier<String> address = () -> "";
    volatile Supplier<NodeLoad> load = () -> NodeLoad.NONE;
    private final Catalog catalog;
    private final long capacity;
    private long heartbeatCount;

    public LocalMember(Catalog catalog, long name, Duration lease, long capacity) {
        this.catalog = catalog;
        this.name = name;
        this.lease = lease;
        this.capacity = capacity;
    }

    /**
     * Adds this node's row. An earlier run of the node is removed at once, since holding the data directory's lock
     * proves that it has ended.
     */
    synchronized void join() {
        catalog.write(writer -> {
            MemberList.read(writer).members().stream()
                    .filter(member -> member.name() == name)
                    .forEach(earlier -> MemberList.remove(writer, earlier.id()));
            Member.fence(id).write(writer, 0);
            toMember(heldLocks).put(writer);
            return true;
        });
    }

    /** Renews the lease. Returns false if this node is no longer a member. */
    synchronized boolean renew() {
        heartbeatCount++;
        return catalog.write(writer -> putIfMember(writer, heldLocks));
    }

    /** Takes a job lock if no member holds it, and returns whether that succeeded. */
    synchronized boolean tryLock(String job) {
        heartbeatCount++;
        Set<String> wanted = new HashSet<>(heldLocks);
        return wanted.add(job)
                && catalog.write(writer -> MemberList.read(writer).members().stream()
                                .noneMatch(other ->
                                        other.id() != id && other.heldLocks().contains(job))
                        && putIfMember(writer, wanted))
                && heldLocks.add(job);
    }

    private boolean putIfMember(CatalogWriter writer, Set<String> held) {
        boolean isMember = MemberList.find(writer, id) != null;
        if (isMember) {
            toMember(held).put(writer);
        }
        return isMember;
    }

    private Member toMember(Set<String> held) {
        return new Member(
                id,
                name,
                address.get(),
                lease,
                capacity,
                heartbeatCount,
                Set.copyOf(held),
                Set.copyOf(awaitedLocks),
                load.get());
    }
}
