package org.onefold.s3.push;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onefold.engine.Content;
import org.onefold.engine.SegmentSpan;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.segment.SegmentSize;

/**
 * Finds the ranges of an existing object that an offer's unknown segments may still contain. An edit or a part boundary
 * changes a whole segment's fingerprint, but most of its bytes are still next to the segments that matched.
 */
public final class SimilarRangeFinder {
    /** How many segments on each side of a matched one are looked at. */
    private static final int SEGMENTS_AROUND = 3;

    /** The data may have moved within the object by up to this many batches. */
    private static final int MAX_DRIFT_BATCHES = 2;

    /** Limits the bytes read for each byte that the client might not have to send. */
    private static final int MAX_READ_PER_MISSING = 8;

    private SimilarRangeFinder() {}

    public static List<OfferResponse.BaseRange> find(
            Content baseObject, SegmentOffer offer, BitSet known, SegmentSize size) {
        long batch = PushProtocol.batchBytes(size);
        long missingBytes = IntStream.range(0, offer.segments().size())
                .filter(index -> !known.get(index))
                .mapToLong(index -> offer.segments().get(index).length())
                .sum();
        long from = Math.max(0, offer.offset() - MAX_DRIFT_BATCHES * batch);
        long to = Math.min(baseObject.manifest().length(), offer.offset() + (MAX_DRIFT_BATCHES + 1) * batch);
        if (missingBytes == 0 || known.isEmpty() || from >= to) {
            return List.of();
        }
        List<SegmentSpan> spans = new ArrayList<>();
        baseObject.forEachSpan(from, to - from, spans::add);
        BitSet near = near(spans, offer);

        List<OfferResponse.BaseRange> ranges = new ArrayList<>();
        long budget = Math.min(batch, MAX_READ_PER_MISSING * Math.max(missingBytes, size.maxBytes()));
        for (int first = near.nextSetBit(0);
                first >= 0 && budget > 0;
                first = near.nextSetBit(near.nextClearBit(first))) {
            SegmentSpan last = spans.get(near.nextClearBit(first) - 1);
            long offset = spans.get(first).offset();
            long length = last.offset() + last.length() - offset;
            split(baseObject, offset, length, ranges);
            budget -= length;
        }
        return ranges;
    }

    /** Returns the spans that were not offered, but are close to one that was. */
    private static BitSet near(List<SegmentSpan> spans, SegmentOffer offer) {
        Set<Fingerprint> offered =
                offer.segments().stream().map(SegmentDigest::fingerprint).collect(Collectors.toSet());
        var matched = new BitSet();
        var near = new BitSet();
        for (int i = 0; i < spans.size(); i++) {
            if (offered.contains(spans.get(i).fingerprint())) {
                matched.set(i);
                near.set(Math.max(0, i - SEGMENTS_AROUND), Math.min(spans.size(), i + SEGMENTS_AROUND + 1));
            }
        }
        near.andNot(matched);
        return near;
    }

    private static void split(Content baseObject, long start, long length, List<OfferResponse.BaseRange> ranges) {
        var segmenter = new StreamSegmenter(PushProtocol.BASE_RANGE_SIZE, length, covered -> {});
        try {
            baseObject.read(start, length, segmenter::add);
        } catch (DamagedException e) {
            // The client then sends these bytes itself, which lets it replace a damaged object.
            return;
        }
        long offset = start;
        for (SegmentDigest segment : segmenter.finish(true)) {
            ranges.add(new OfferResponse.BaseRange(offset, segment));
            offset += segment.length();
        }
    }
}
