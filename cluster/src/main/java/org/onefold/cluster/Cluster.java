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
import org.onefold.cluster.dedup.NodeLink;
import org.onefold.cluster.dedup.PeerClient;
import org.onefold.cluster.dedup.PeerRequestHandler;
import org.onefold.cluster.dedup.RoutedSegmentWriter;
import org.onefold.cluster.member.JobLocks;
import org.onefold.cluster.member.Member;
import org.onefold.cluster.member.Membership;
import org.onefold.cluster.reclaim.ClusterReclaimRounds;
import org.onefold.cluster.reclaim.ReclaimFollower;
import org.onefold.cluster.routing.BinAssignment;
import org.onefold.engine.Engine;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.Internal;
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
 * An engine's place in its cluster. Thread-safe.
 *
 * <p>The program listens for other nodes, hands their requests to {@link #handleRequest}, and {@linkplain #announce announces}
 * where. When the membership has {@link #ended}, it closes the engine and opens a new one.
 */
@Internal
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
            NodeLink link,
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
        indexShard = new IndexShard(components.catalog(), membership, placement, components.index(), components.segments());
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

    /** Empty unless the engine was opened as a node of a cluster. */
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

    /** Tells the others where their links reach this node. It is asked again with each renewal of the lease. */
    public void announce(Supplier<String> address) {
        membership.announce(address);
    }

    /** Answers a request that another node's link has brought; empty if no node of this store has signed it. */
    public Optional<byte[]> handleRequest(InputStream request) throws IOException {
        return peerRequests.handle(request);
    }

    /** The members as of the last renewal. */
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

    /** Whether this node's index has caught up with the bins that it has now. */
    public boolean isIndexComplete() {
        return indexShard.isComplete();
    }

    /** For work that only one node at a time should do. */
    public JobLocks jobLocks() {
        return membership.jobLocks();
    }

    /** Why this node could not renew its lease the last time, if it could not, or is out of the cluster. */
    public Optional<StoreException> outage() {
        return membership.outage();
    }

    /** Completes, with the reason, once this engine is out of the cluster and can do nothing more. */
    public CompletableFuture<String> ended() {
        return membership.ended();
    }

    /**
     * A member, as this node sees it.
     *
     * @param late whether it has missed several renewals of its lease
     * @param bins how many of the {@link BinAssignment#COUNT} it has
     */
    public record Node(Member member, boolean self, boolean late, int bins) {}
}
