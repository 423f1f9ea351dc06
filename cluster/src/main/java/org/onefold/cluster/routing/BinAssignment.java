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
 * Each group belongs to a bin for good, and each bin to one of the present nodes. All nodes work that out alike, by
 * weighted rendezvous hashing, so a node that comes or goes moves only the bins that it takes or had. Immutable.
 */
public final class BinAssignment {
    public static final int COUNT = 4096;

    private final Map<Long, Long> capacities;
    private final long[] owners = new long[COUNT];
    private final Map<Long, List<Integer>> byOwner = new HashMap<>();

    /** Takes the capacity of each node by its name. There is at least one. */
    public BinAssignment(Map<Long, Long> capacities) {
        this.capacities = Map.copyOf(capacities);
        for (int bin = 0; bin < COUNT; bin++) {
            int wanted = bin;
            owners[bin] = Collections.max(
                    capacities.keySet(),
                    Comparator.<Long>comparingDouble(node -> score(node, wanted)).thenComparing(node -> node));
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

    /** In ascending order. */
    public List<Integer> of(long node) {
        return Collections.unmodifiableList(byOwner.getOrDefault(node, List.of()));
    }

    public boolean hasCapacities(Map<Long, Long> nodes) {
        return capacities.equals(nodes);
    }

    /** Those that have any bin. */
    Set<Long> nodes() {
        return byOwner.keySet();
    }

    double capacity(long node) {
        return (double) capacities.getOrDefault(node, 0L);
    }
}
