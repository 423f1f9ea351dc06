package org.onefold.cluster.routing;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onefold.engine.internal.base.HashMixer;

/** Gives a group to the node that knows the most similar data. Its {@code loads} are by the nodes' names. */
public record GroupRouter(BinAssignment bins, Map<Long, NodeLoad> loads) {
    /** One feature may be of text so common that it would draw all groups to one node. */
    private static final int MIN_WINNING_VOTES = 2;

    /** A node has no free capacity left once it holds this multiple of its fair share. */
    private static final double FULL_LOAD_FACTOR = 1.1;

    /** Returns the group's bin. The {@code votes} are the bins that the shared table has for its voters. */
    public int route(GroupSketch group, List<Integer> votes) {
        if (!group.usesVotes()) {
            // Similar groups are likely to have the same smallest feature.
            return Math.floorMod(group.votingFeatures().isEmpty() ? 0 : group.votingFeatures().get(0), BinAssignment.COUNT);
        }
        return winner(votes).orElseGet(() -> nearest(group));
    }

    /** The most voted bin of the most voted node. Of equals, that of the smaller feature. */
    public Optional<Integer> winner(List<Integer> votes) {
        List<Long> nodes = votes.stream().map(bins::owner).toList();
        return votes.stream()
                .filter(bin -> Collections.frequency(nodes, bins.owner(bin)) >= MIN_WINNING_VOTES)
                .min(Comparator.<Integer>comparingInt(bin -> -Collections.frequency(nodes, bins.owner(bin)))
                        .thenComparingInt(bin -> -Collections.frequency(votes, bin)));
    }

    /** A bin of the node with the greatest free capacity over the group's distance to its centre. */
    public int nearest(GroupSketch group) {
        double capacity = bins.nodes().stream().mapToDouble(bins::capacity).sum();
        // As if each node had one such group more, or in an empty cluster none would have room.
        double segments = bins.nodes().stream()
                .mapToDouble(node -> (double) load(node).segments() + group.segments())
                .sum();
        long chosen = Collections.max(
                bins.nodes(),
                Comparator.comparingDouble(node -> (FULL_LOAD_FACTOR * segments * bins.capacity(node) / capacity
                                - load(node).segments())
                        / (1 + load(node).distanceTo(group.similarityHash()))));
        List<Integer> own = bins.of(chosen);
        return own.get(Math.floorMod(HashMixer.mix(group.similarityHash()), own.size()));
    }

    private NodeLoad load(long node) {
        return loads.getOrDefault(node, NodeLoad.NONE);
    }
}
