package org.onefold.engine.segment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.Samples;

class SegmenterTest {
    private static final SegmentSize SMALL = new SegmentSize(4096);

    @ParameterizedTest
    @ValueSource(ints = {4 << 10, 10_000, 64 << 10, 1 << 20})
    void lengthsAreWithinBoundsAndNearTheMean(int meanBytes) {
        var size = new SegmentSize(meanBytes);
        List<Integer> cuts = cuts(size, Samples.random(1, Math.min(1000 * meanBytes, 96 << 20)));
        IntSummaryStatistics lengths = IntStream.range(1, cuts.size() - 1)
                .map(i -> cuts.get(i) - cuts.get(i - 1))
                .summaryStatistics();

        assertThat(lengths.getAverage() / meanBytes).isBetween(0.88, 1.12);
        assertThat(lengths.getMin()).isGreaterThanOrEqualTo(meanBytes / 4);
        assertThat(lengths.getMax()).isLessThanOrEqualTo(meanBytes * 4);
    }

    @Test
    void contentWithoutCutsGivesTheLongestSegments() {
        assertThat(cuts(SMALL, new byte[40_000])).containsExactly(16_384, 32_768, 40_000);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 63, 64, 65, 1023, 1024})
    void shortContentIsOneSegment(int length) {
        assertThat(cuts(SMALL, Samples.random(1, length))).containsExactly(length);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1000, 123_456, 700_000})
    void anInsertionMovesOnlyNearbyCuts(int at) {
        byte[] before = Samples.random(2, 1 << 20);
        byte[] after =
                Samples.concat(Arrays.copyOf(before, at), new byte[13], Arrays.copyOfRange(before, at, before.length));
        IntPredicate far = cut -> cut <= at || cut > at + 2 * SMALL.maxBytes();

        assertThat(cuts(SMALL, after).stream()
                        .mapToInt(cut -> cut > at ? cut - 13 : cut)
                        .filter(far)
                        .toArray())
                .isEqualTo(cuts(SMALL, before).stream()
                        .mapToInt(cut -> cut)
                        .filter(far)
                        .toArray());
    }

    @Test
    void aCutIsDistinguishedFromTheEndOfTheContent() {
        var segmenter = new Segmenter(SMALL);
        byte[] content = Samples.concat(Samples.random(3, 100_000), new byte[40_000]);
        for (int offset = 0, length; offset < content.length - SMALL.maxBytes(); offset += length) {
            length = segmenter.cut(content, offset, content.length - offset);
            for (int end = 1; end <= length; end++) {
                assertThat(segmenter.endsAtCut(content, offset, end)).isEqualTo(end == length);
            }
        }
    }

    /** With other cuts, new uploads would match nothing that existing stores hold. */
    @Test
    void cutsDoNotChange() {
        assertThat(cuts(SMALL, Samples.random(1, 50_000)))
                .containsExactly(
                        7064, 13281, 17481, 23151, 26349, 28527, 33803, 36966, 39648, 43016, 44055, 45420, 50000);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4095, (1 << 20) + 1})
    void aMeanOutOfRangeIsRefused(int meanBytes) {
        assertThatThrownBy(() -> new SegmentSize(meanBytes)).isInstanceOf(IllegalArgumentException.class);
    }

    private static List<Integer> cuts(SegmentSize size, byte[] content) {
        var segmenter = new Segmenter(size);
        List<Integer> cuts = new ArrayList<>();
        for (int offset = 0; offset < content.length; ) {
            offset += segmenter.cut(content, offset, content.length - offset);
            cuts.add(offset);
        }
        return cuts;
    }
}
