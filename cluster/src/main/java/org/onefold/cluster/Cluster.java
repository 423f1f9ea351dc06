package org.onefold.cluster;

import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.onefold.cluster.dedup.GroupPlacement;
import org.onefold.cluster.dedup.GroupPruner;
import org.onefold.cluster.dedup.GroupWriter;
import org.onefold.cluster.dedup.IndexShard;
import org.onefold.cluster.dedup.MessageSigner;
import org.onefold.cluster.dedup.PeerClient;
import org.onefold.cluster.dedup.PeerRequestHandler;
import org.onefold.cluster.dedup.RoutedSegmentWriter;
import org.onefold.cluster.link.NodeTransport;
import org.onefold.cluster.member.JobLocks;
import org.onefold.cluster.member.Member;
import org.onefold.cluster.member.Membership;
import org.onefold.cluster.reclaim.ClusterReclaimRounds;
import org.onefold.cluster.reclaim.ReclaimFollower;
import org.onefold.cluster.routing.BinAssignment;
import org.onefold.engine.Engine;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.backend.Coordinator;
import org.onefold.engine.internal.backend.StoreComponents;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.catalog.NumberSequence;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.dedup.SegmentWriter;
import org.onefold.engine.internal.maintenance.reclaim.ReclaimRounds;
import org.onefold.engine.job.Progress;
import org.onefold.engine.resource.MemoryBudget;
import org.onefold.engine.resource.ResourceCloser;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.segment.SegmentSet;

/**
 * The cluster side of an engine that runs as one node of a cluster. Thread-safe.
 *
 * <p>The embedding program listens for requests from other nodes, passes them to {@link #handleRequest}, and
 * {@linkplain #announce announces} the address at which it listens. When the membership has {@link #ended}, the program
 * closes the engine and opens a new one.
 */
public final class Cluster implements Coordinator {
    private final StoreComponents components;
    private final ReclaimRounds rounds;
    private final RoutedSegmentWriter.Context routing;
    private final Membership membership;
    private final IndexShard indexShard;
    private final PeerRequestHandler peerRequests;

    Cluster(
            StoreComponents components,
            Membership membership,
            NodeTransport link,
            long peerMemoryBytes,
            ResourceCloser closers) {
        this.components = components;
        this.membership = membership;
        Descriptor descriptor = components.segments().descriptor();
        var follower = new ReclaimFollower(
                components.catalog(),
                membership,
                components.pins(),
                components.segments(),
                components.nodes(),
                components.garbage());
        closers.add(follower::close);
        rounds = new ClusterReclaimRounds(
                components.catalog(), membership, NumberSequence.ofPacks(components.catalog()), follower);
        var placement = new GroupPlacement(components.catalog(), membership, descriptor);
        indexShard =
                new IndexShard(components.catalog(), membership, placement, components.index(), components.segments());
        closers.add(indexShard::close);
        var groupWriter = new GroupWriter(components.segmentWriters(), components.staged(), indexShard);
        var signer = new MessageSigner(descriptor);
        peerRequests = new PeerRequestHandler(
                membership,
                signer,
                groupWriter,
                components.index(),
                components.segments().committer(),
                components.pins(),
                new MemoryBudget(peerMemoryBytes));
        routing = new RoutedSegmentWriter.Context(
                descriptor.segmentSize(),
                placement,
                new PeerClient(membership, link, signer),
                groupWriter,
                components.segmentWriters().duplicateFinder().withoutComparing());
        membership.attach(indexShard::load, components.garbage()::markPossible);
    }

    /** Returns the engine's cluster, or empty if the engine is a standalone store. */
    public static Optional<Cluster> of(Engine engine) {
        return engine.coordinator() instanceof Cluster cluster ? Optional.of(cluster) : Optional.empty();
    }

    @Override
    public SegmentWriter segmentWriter(long domain, boolean compareBytes, long maxBytes, Pins.Hold hold) {
        return maxBytes < RoutedSegmentWriter.MIN_BYTES
                ? components.segmentWriters().deduplicating(domain, compareBytes, maxBytes, hold)
                : new RoutedSegmentWriter(
                        routing, components.segmentWriters().unverifiedLookup(domain, hold), compareBytes, hold);
    }

    @Override
    public List<Long> findOnOtherNodes(long domain, List<Fingerprint> fingerprints) {
        return fingerprints.isEmpty() ? List.of() : routing.peers().find(domain, fingerprints);
    }

    @Override
    public ReclaimRounds rounds() {
        return rounds;
    }

    @Override
    public void pruneIndex(SegmentSet needed, Progress progress) {
        GroupPruner.remove(components.catalog(), components.segments().locations(), needed, progress);
    }

    /** Publishes the address at which other nodes reach this one. The supplier is called again on each heartbeat. */
    public void announce(Supplier<String> address) {
        membership.announce(address);
    }

    /** Handles a request from another node and returns the response, or empty if no node of this cluster signed it. */
    public Optional<byte[]> handleRequest(InputStream request) throws IOException {
        return peerRequests.handle(request);
    }

    /** Returns the members as of the last heartbeat. */
    public List<Node> nodes() {
        BinAssignment bins = routing.placement().bins();
        return membership.memberList().members().stream()
                .sorted(Comparator.comparing(Member::address))
                .map(member -> new Node(
                        member,
                        member.id() == membership.id(),
                        membership.isLate(member),
                        bins.of(member.name()).size()))
                .toList();
    }

    /** Returns whether this node's index covers all the bins that are currently assigned to it. */
    public boolean isIndexComplete() {
        return indexShard.isComplete();
    }

    /** Returns the locks for jobs that only one node may run at a time. */
    public JobLocks jobLocks() {
        return membership.jobLocks();
    }

    /** Returns why the last lease renewal failed or why this node is no longer a member, or empty if all is well. */
    public Optional<StoreException> outage() {
        return membership.outage();
    }

    /**
     * Returns a future that completes with the reason once this node's membership has ended and its engine is unusable.
     */
    public CompletableFuture<String> ended() {
        return membership.ended();
    }

    /**
     * A member as seen from this node.
     *
     * @param self whether the member is this node
     * @param late whether the member has missed several heartbeats
     * @param bins how many of the {@link BinAssignment#COUNT} bins are assigned to the member
     */
    public record Node(Member member, boolean self, boolean late, int bins) {}
}
