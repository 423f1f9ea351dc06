package org.onefold.engine.segment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SegmentSetTest {
    @ParameterizedTest
    @ValueSource(longs = {0, (1L << 31) - 300, (1L << 32) - 300, (7L << 32) - 300})
    void behavesAsASortedSet(long origin) {
        var random = new Random(origin);
        List<SegmentSet> sets = new ArrayList<>(List.of(new SegmentSet(), new SegmentSet()));
        List<TreeSet<Long>> models = List.of(new TreeSet<>(), new TreeSet<>());
        for (int step = 0; step < 3000; step++) {
            int one = random.nextInt(2);
            SegmentSet set = sets.get(one);
            TreeSet<Long> model = models.get(one);
            long number = origin + random.nextInt(600);
            long end = number + random.nextInt(100);
            switch (random.nextInt(8)) {
                case 0 -> {
                    set.addAll(sets.get(1 - one));
                    model.addAll(models.get(1 - one));
                }
                case 1 -> {
                    sets.set(one, set.without(sets.get(1 - one)));
                    model.removeAll(models.get(1 - one));
                }
                case 2 -> {
                    sets.set(one, set.intersection(sets.get(1 - one)));
                    model.retainAll(models.get(1 - one));
                }
                case 3 -> {
                    set.remove(number);
                    model.remove(number);
                }
                case 4 -> {
                    set.add(number);
                    model.add(number);
                }
                default -> {
                    set.addRange(number, end);
                    LongStream.range(number, end).forEach(model::add);
                }
            }
            for (int each = 0; each < 2; each++) {
                assertThat(sets.get(each).stream().boxed().toList()).isEqualTo(List.copyOf(models.get(each)));
                assertThat(sets.get(each).size()).isEqualTo(models.get(each).size());
                assertThat(sets.get(each).isEmpty()).isEqualTo(models.get(each).isEmpty());
                assertThat(sets.get(each).contains(end))
                        .isEqualTo(models.get(each).contains(end));
            }
        }
    }

    @Test
    void blocksHoldEachNumberOnceAcrossTheHalvesOfALong() {
        long[] numbers = {1, 127, 128, (1L << 31) - 1, 1L << 31, (1L << 32) - 1, 1L << 32, (5L << 32) + 200};
        var set = new SegmentSet();
        Arrays.stream(numbers).forEach(set::add);
        List<Long> firsts = new ArrayList<>();
        LongStream.Builder found = LongStream.builder();

        set.forEachBlock(128, (first, members) -> {
            firsts.add(first);
            members.stream().forEach(distance -> found.add(first + distance));
        });

        assertThat(found.build().toArray()).isEqualTo(numbers);
        assertThat(firsts).hasSize(7).allMatch(first -> first % 128 == 0);
    }
}
