package org.onefold.cluster.routing;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onefold.engine.internal.base.HashMixer;

/**
 * Routes a group to the node that has indexed the most similar data.
 *
 * @param loads the load of each node, by node name
 */
public record GroupRouter(BinAssignment bins, Map<Long, NodeLoad> loads) {
    /** A single feature may come from text so common that it would draw all groups to one node. */
    private static final int MIN_WINNING_VOTES = 2;

    /** A node has no free capacity left once it holds this multiple of its fair share. */
    private static final double FULL_LOAD_FACTOR = 1.1;

    /**
     * Returns the group's bin. {@code votes} are the bins that the votes table holds for the group's voting features.
     */
    public int route(GroupSketch group, List<Integer> votes) {
        if (!group.usesVotes()) {
            // Similar groups are likely to have the same smallest feature.
            return Math.floorMod(
                    group.votingFeatures().isEmpty()
                            ? 0
                            : group.votingFeatures().get(0),
                    BinAssignment.COUNT);
        }
        return winner(votes).orElseGet(() -> nearest(group));
    }

    /**
     * Returns the most-voted bin of the most-voted node, if that node has enough votes. The smaller feature wins a tie.
     */
    public Optional<Integer> winner(List<Integer> votes) {
        List<Long> nodes = votes.stream().map(bins::owner).toList();
        return votes.stream()
                .filter(bin -> Collections.frequency(nodes, bins.owner(bin)) >= MIN_WINNING_VOTES)
                .min(Comparator.<Integer>comparingInt(bin -> -Collections.frequency(nodes, bins.owner(bin)))
                        .thenComparingInt(bin -> -Collections.frequency(votes, bin)));
    }

    /**
     * Returns a bin of the node with the highest ratio of free capacity to the distance between its centre and the
     * group.
     */
    public int nearest(GroupSketch group) {
        double capacity = bins.nodes().stream().mapToDouble(bins::capacity).sum();
        // Count one such group more for each node. Otherwise no node of an empty cluster would have free capacity.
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
