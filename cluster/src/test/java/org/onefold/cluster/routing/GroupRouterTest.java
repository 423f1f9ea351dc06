package org.onefold.cluster.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GroupRouterTest {
    private final Random random = new Random(1);

    private GroupSketch group() {
        var builder = new GroupSketch.Builder(0);
        IntStream.range(0, 16).forEach(segment -> builder.add(random.longs(8).toArray()));
        return builder.build();
    }

    @Test
    void binsFollowCapacitiesAndOnlyThoseOfANodeThatLeavesMove() {
        var before = new BinAssignment(Map.of(1L, 100L, 2L, 100L, 3L, 200L));
        var after = new BinAssignment(Map.of(1L, 100L, 3L, 200L));

        assertThat(before.of(3).size()).isBetween(BinAssignment.COUNT * 45 / 100, BinAssignment.COUNT * 55 / 100);
        assertThat(after.of(1)).containsAll(before.of(1));
        assertThat(after.of(3)).containsAll(before.of(3));
    }

    @Test
    void theNodeWithMostVotesWinsAndOneVoteDecidesNothing() {
        var bins = new BinAssignment(Map.of(1L, 1L, 2L, 1L));
        var router = new GroupRouter(bins, Map.of());
        List<Integer> one = bins.of(1);
        int other = bins.of(2).get(0);

        assertThat(router.winner(List.of(other, other, one.get(0), one.get(1), one.get(2))))
                .contains(one.get(0));
        assertThat(router.winner(List.of(one.get(0), one.get(1), one.get(1)))).contains(one.get(1));
        assertThat(router.winner(List.of(other, one.get(0)))).isEmpty();
    }

    @Test
    void groupsWithoutVotesFillNodesInProportionToTheirCapacities() {
        var router = new GroupRouter(new BinAssignment(Map.of(1L, 1L, 2L, 1L, 3L, 2L)), new HashMap<>());

        for (int i = 0; i < 400; i++) {
            GroupSketch group = group();
            router.loads()
                    .merge(
                            router.bins().owner(router.route(group, List.of())),
                            NodeLoad.of(group.similarityHash(), group.segments()),
                            NodeLoad::plus);
        }

        assertThat(router.loads().get(3L).groups()).isBetween(190L, 220L);
        assertThat(router.loads().get(1L).groups()).isBetween(85L, 110L);
    }

    @Test
    void ofEquallyFullNodesTheOneWithTheNearerCentreGetsAGroup() {
        GroupSketch first = group();
        GroupSketch second = group();
        var router = new GroupRouter(
                new BinAssignment(Map.of(1L, 1L, 2L, 1L)),
                Map.of(1L, NodeLoad.of(first.similarityHash(), 16), 2L, NodeLoad.of(second.similarityHash(), 16)));

        assertThat(Stream.of(first, second).map(group -> router.bins().owner(router.nearest(group))))
                .containsExactly(1L, 2L);
    }
}
