package org.onefold.cluster.dedup;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onefold.cluster.member.Member;
import org.onefold.cluster.member.MemberList;
import org.onefold.cluster.member.Membership;
import org.onefold.cluster.routing.BinAssignment;
import org.onefold.cluster.routing.GroupRouter;
import org.onefold.cluster.routing.GroupSketch;
import org.onefold.cluster.routing.NodeLoad;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.Descriptor;

/** Chooses the bin and node for each group, using this node's latest view of the members. Thread-safe. */
public final class GroupPlacement {
    private final Catalog catalog;
    private final Membership membership;
    private final Descriptor descriptor;
    private @Nullable MemberList routerMembers;
    private @Nullable GroupRouter router;

    public GroupPlacement(Catalog catalog, Membership membership, Descriptor descriptor) {
        this.catalog = catalog;
        this.membership = membership;
        this.descriptor = descriptor;
    }

    /**
     * Starts a sketch with a secret salt for the domain, so that domains do not influence each other's routing and a
     * client cannot steer a group to a chosen node.
     */
    static GroupSketch.Builder sketch(Descriptor descriptor, long domain) {
        return new GroupSketch.Builder(ByteBuffer.wrap(descriptor.keyedHash(
                        "routing", new ByteSink().u64(domain).toBytes()))
                .getLong());
    }

    GroupSketch.Builder sketch(long domain) {
        return sketch(descriptor, domain);
    }

    int binFor(GroupSketch sketch) {
        List<Integer> votes =
                sketch.usesVotes() ? catalog.read(reader -> GroupRow.readVotes(reader, sketch)) : List.of();
        synchronized (this) {
            GroupRouter current = router();
            int bin = current.route(sketch, votes);
            if (current.winner(votes).isEmpty()) {
                // Count the group now. Otherwise all new groups would go to the same node until its next heartbeat.
                current.loads()
                        .merge(
                                current.bins().owner(bin),
                                NodeLoad.of(sketch.similarityHash(), sketch.segments()),
                                NodeLoad::plus);
            }
            return bin;
        }
    }

    /** Returns the member that owns a bin, or empty if this node owns it. */
    Optional<Member> remoteOwner(int bin) {
        long owner = bins().owner(bin);
        return membership.memberList().members().stream()
                .filter(member -> member.name() == owner && member.id() != membership.id())
                .findAny();
    }

    public synchronized BinAssignment bins() {
        return router().bins();
    }

    private GroupRouter router() {
        MemberList memberList = membership.memberList();
        if (router == null || !memberList.equals(routerMembers)) {
            Map<Long, Long> capacities = new HashMap<>();
            Map<Long, NodeLoad> loads = new HashMap<>();
            for (Member member : memberList.members()) {
                if (!member.address().isEmpty()) {
                    capacities.put(member.name(), member.capacity());
                    loads.put(member.name(), member.load());
                }
            }
            // A node without an address gets no bins. The segments that it stores meanwhile are indexed later by the
            // bins' owners.
            if (capacities.isEmpty()) {
                capacities.put(~membership.name(), 1L);
            }
            router = new GroupRouter(
                    router != null && router.bins().hasCapacities(capacities)
                            ? router.bins()
                            : new BinAssignment(capacities),
                    loads);
            routerMembers = memberList;
        }
        return router;
    }
}
