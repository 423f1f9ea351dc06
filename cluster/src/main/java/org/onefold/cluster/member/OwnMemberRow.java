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

/** This node's row among the members. Each write renews its lease. Thread-safe. */
public final class OwnMemberRow {
    final long id = new SecureRandom().nextLong();
    final long name;
    final Duration lease;

    /** They reach the catalog with the next write, and so do the released claims. */
    final Set<String> awaitedLocks = ConcurrentHashMap.newKeySet();

    final Set<String> heldLocks = ConcurrentHashMap.newKeySet();
    volatile Supplier<String> address = () -> "";
    volatile Supplier<NodeLoad> load = () -> NodeLoad.NONE;
    private final Catalog catalog;
    private final long capacity;
    private long heartbeatCount;

    public OwnMemberRow(Catalog catalog, long name, Duration lease, long capacity) {
        this.catalog = catalog;
        this.name = name;
        this.lease = lease;
        this.capacity = capacity;
    }

    /** An earlier run of this node is taken out at once: the lock on its directory shows that it has ended. */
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

    /** Returns false if it is no member any more. */
    synchronized boolean renew() {
        heartbeatCount++;
        return catalog.write(writer -> putIfMember(writer, heldLocks));
    }

    /** Returns whether nobody had the claim, and this node now has. */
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
                id, name, address.get(), lease, capacity, heartbeatCount, Set.copyOf(held), Set.copyOf(awaitedLocks), load.get());
    }
}
