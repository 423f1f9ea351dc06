package org.onefold.benchmark.cluster;

import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.onefold.cluster.routing.BinAssignment;
import org.onefold.cluster.routing.GroupRouter;
import org.onefold.cluster.routing.GroupSketch;

/** A way to choose a group's bin. Onefold uses {@link #VOTE}. */
enum RoutingStrategy {
    RANDOM("at random"),
    FINGERPRINTS("nearest centre, by fingerprints"),
    FEATURES("nearest centre, by features"),
    VOTE("the features' vote");

    final String label;

    RoutingStrategy(String label) {
        this.label = label;
    }

    GroupSketch sketch(CutGroup group, long salt) {
        return group.sketch(
                salt,
                this == FINGERPRINTS ? segment -> new long[] {segment.fingerprint()} : CutGroup.Segment::features);
    }

    int bin(GroupRouter router, GroupSketch sketch, Map<Long, Integer> votes, RandomGenerator random) {
        return switch (this) {
            case RANDOM -> random.nextInt(BinAssignment.COUNT);
            case FINGERPRINTS, FEATURES -> router.nearest(sketch);
            case VOTE ->
                router.route(
                        sketch,
                        sketch.votingFeatures().stream()
                                .map(votes::get)
                                .filter(Objects::nonNull)
                                .toList());
        };
    }
}
