package org.onefold.benchmark.cluster;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.onefold.cluster.routing.BinAssignment;
import org.onefold.cluster.routing.GroupRouter;
import org.onefold.cluster.routing.GroupSketch;
import org.onefold.cluster.routing.NodeLoad;

/**
 * Routes groups with Onefold's router to simulated nodes that remember only fingerprints and features. A node saves all
 * of a segment that it already has; of any other segment, it saves the fraction of the features that it has. Not
 * thread-safe.
 */
final class RoutingSimulation {
    private final RoutingStrategy routing;
    private final GroupRouter router;
    private final RandomGenerator random = new SplittableRandom(1);
    private final Map<Long, Integer> votes = new HashMap<>();

    long uploadedBytes;
    double savedBytes;
    long storedSegments;
    long voteLookups;
    private long groupRows;

    RoutingSimulation(RoutingStrategy routing, int nodes) {
        this.routing = routing;
        this.router = new GroupRouter(
                new BinAssignment(random.longs(nodes).boxed().collect(Collectors.toMap(name -> name, name -> 1L))),
                new HashMap<>());
    }

    /** Simulates the uploads of one domain, which shares nothing with the others. */
    void upload(List<CutGroup> groups, List<GroupSketch> sketches) {
        Map<Long, Set<Long>> knownByNode = new HashMap<>();
        for (int i = 0; i < groups.size(); i++) {
            GroupSketch sketch = sketches.get(i);
            int bin = routing.bin(router, sketch, votes, random);
            long node = router.bins().owner(bin);
            boolean voted = routing == RoutingStrategy.VOTE && sketch.usesVotes();
            voteLookups += voted ? sketch.votingFeatures().size() : 0;
            long stored = store(groups.get(i), knownByNode.computeIfAbsent(node, first -> new HashSet<>()));
            if (stored > 0) {
                storedSegments += stored;
                groupRows++;
                router.loads().merge(node, NodeLoad.of(sketch.similarityHash(), stored), NodeLoad::plus);
                sketch.votingFeatures().stream().filter(feature -> voted).forEach(feature -> votes.put(feature, bin));
            }
        }
    }

    private long store(CutGroup group, Set<Long> known) {
        long stored = 0;
        for (CutGroup.Segment segment : group.segments()) {
            uploadedBytes += segment.length();
            if (known.add(segment.fingerprint())) {
                stored++;
                for (long feature : segment.features()) {
                    savedBytes += known.add(feature) ? 0 : (double) segment.length() / segment.features().length;
                }
            } else {
                savedBytes += segment.length();
            }
        }
        return stored;
    }

    /** Returns the segment count of the fullest node divided by the mean. */
    double skew(int nodes) {
        return (double) router.loads().values().stream()
                        .mapToLong(NodeLoad::segments)
                        .max()
                        .orElse(0)
                * nodes
                / storedSegments;
    }

    /** Returns the number of catalog rows for groups and votes. */
    long routingRows() {
        return groupRows + votes.size();
    }
}
