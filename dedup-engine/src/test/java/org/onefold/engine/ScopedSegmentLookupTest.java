package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScopedSegmentLookupTest extends StoreFixture {
    private static final byte[] BYTES = Samples.random(1, 100_000);

    @Test
    void itHasOnlyTheSegmentsThatLieWhollyWithinItsContents() {
        Manifest whole = put(BYTES);
        List<SegmentSpan> segments = spansOf(whole);
        long from = segments.get(3).offset() + 1;
        long to = segments.get(7).offset() - 1;

        ScopedSegmentLookup allowed = allowedSegmentsOf(slice(BOB, whole, from, to - from));

        assertThat(allowed
                        .has(
                                Domain.DEFAULT,
                                segments.stream().map(SegmentSpan::fingerprint).toList())
                        .stream()
                        .mapToObj(segments::get))
                .containsExactlyElementsOf(segments.subList(4, 6));
        assertThat(read(allowed, segments.get(3))).isNull();
        assertThat(read(allowed, segments.get(6))).isNull();
        assertThat(read(allowed, segments.get(4)))
                .isEqualTo(Arrays.copyOfRange(BYTES, (int) segments.get(4).offset(), (int)
                        segments.get(5).offset()));
    }

    @Test
    void itKeepsNothingAlive() {
        Manifest whole = put(BYTES);
        SegmentSpan first = spansOf(whole).get(0);
        ScopedSegmentLookup allowed = allowedSegmentsOf(whole);

        release(ALICE, whole);
        reclaim();

        assertThat(read(allowed, first)).isNull();
    }

    private ScopedSegmentLookup allowedSegmentsOf(Manifest manifest) {
        ScopedSegmentLookup allowed = engine().newAllowedSegments();
        try (Content content = open(manifest)) {
            allowed.add(content);
        }
        return allowed;
    }

    private List<SegmentSpan> spansOf(Manifest manifest) {
        List<SegmentSpan> spans = new ArrayList<>();
        try (Content content = open(manifest)) {
            content.forEachSpan(0, manifest.length(), spans::add);
        }
        return spans;
    }

    private static byte[] read(ScopedSegmentLookup allowed, SegmentSpan segment) {
        return allowed.read(Domain.DEFAULT, segment.length(), segment.fingerprint());
    }
}
