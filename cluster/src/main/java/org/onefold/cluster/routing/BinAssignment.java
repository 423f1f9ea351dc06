package org.onefold.cluster.routing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.onefold.engine.internal.base.HashMixer;

/**
 * Assigns each bin to one of the current nodes; a group's bin never changes. All nodes compute the same assignment by
 * weighted rendezvous hashing, so when a node joins or leaves, only the bins that it gains or loses move. Immutable.
 */
public final class BinAssignment {
    public static final int COUNT = 4096;

    private final Map<Long, Long> capacities;
    private final long[] owners = new long[COUNT];
    private final Map<Long, List<Integer>> byOwner = new HashMap<>();

    /** Creates the assignment for a non-empty map from node name to capacity. */
    public BinAssignment(Map<Long, Long> capacities) {
        this.capacities = Map.copyOf(capacities);
        for (int bin = 0; bin < COUNT; bin++) {
            int wanted = bin;
            owners[bin] = Collections.max(
                    capacities.keySet(),
                    Comparator.<Long>comparingDouble(node -> score(node, wanted))
                            .thenComparing(node -> node));
            byOwner.computeIfAbsent(owners[bin], first -> new ArrayList<>()).add(bin);
        }
    }

    private double score(long node, int bin) {
        double uniform = ((HashMixer.mix(node ^ HashMixer.mix(bin + 1L)) >>> 11) + 0.5) * 0x1p-53;
        return capacity(node) / -StrictMath.log(uniform);
    }

    public long owner(int bin) {
        return owners[bin];
    }

    /** Returns a node's bins in ascending order. */
    public List<Integer> of(long node) {
        return Collections.unmodifiableList(byOwner.getOrDefault(node, List.of()));
    }

    public boolean hasCapacities(Map<Long, Long> nodes) {
        return capacities.equals(nodes);
    }

    /** Returns the nodes that own at least one bin. */
    Set<Long> nodes() {
        return byOwner.keySet();
    }

    double capacity(long node) {
        return (double) capacities.getOrDefault(node, 0L);
    }
}
