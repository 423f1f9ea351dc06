package org.onefold.engine.internal.dedup;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.dedup.similarity.EncodedSegment;
import org.onefold.engine.internal.storage.SegmentIdentity;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.segment.Features;
import org.onefold.engine.segment.SegmentSize;
import org.onefold.engine.segment.Segmenter;

/** Turns the bytes of uploads into stored segments, each kept once. Thread-safe. */
public final class Deduplicator {
    private static final int LOCK_STRIPES = 1024;

    private final SegmentSize size;
    private final Segmenter segmenter;
    private final SegmentAppender appender;
    private final UploadCounters counters;

    /**
     * Locks, striped by checksum. One is held from lookup to append, so that when two uploads have the same new
     * segment, one stores it and the other finds it.
     */
    private final Object[] locks =
            Stream.generate(Object::new).limit(LOCK_STRIPES).toArray();

    public Deduplicator(SegmentSize size, SegmentAppender appender, UploadCounters counters) {
        this.size = size;
        this.segmenter = new Segmenter(size);
        this.appender = appender;
        this.counters = counters;
    }

    /** Creates the writer for one upload. Closing the writer closes {@code numbers}. */
    public SegmentWriter segmentWriter(
            DuplicateFinder duplicateFinder, SegmentLookup segmentLookup, SegmentNumberAllocator numbers) {
        return new DeduplicatingWriter(duplicateFinder, segmentLookup, numbers);
    }

    private final class DeduplicatingWriter implements SegmentWriter {
        private final DuplicateFinder duplicateFinder;
        private final SegmentLookup segmentLookup;
        private final SegmentNumberAllocator numbers;
        private final Features features = new Features();
        private List<Long> likelyBases = List.of();
        private @Nullable SegmentLocation lastHit;

        DeduplicatingWriter(
                DuplicateFinder duplicateFinder, SegmentLookup segmentLookup, SegmentNumberAllocator numbers) {
            this.duplicateFinder = duplicateFinder;
            this.segmentLookup = segmentLookup;
            this.numbers = numbers;
        }

        @Override
        public SegmentLocation next(Slice data) {
            // After a duplicate, the next stored segment usually matches too.
            DuplicateFinder.Match expected =
                    lastHit == null ? null : duplicateFinder.matchPrefix(segmentLookup, data, lastHit.number() + 1);
            if (expected != null
                    && segmenter.endsAtCut(
                            data.array(), data.offset(), expected.location().length())) {
                return hit(List.of(expected), data);
            }
            Slice segment = data.first(segmenter.cut(data.array(), data.offset(), data.length(), features));
            SegmentIdentity identity = duplicateFinder.identify(segment);
            synchronized (locks[Math.floorMod(identity.checksum(), LOCK_STRIPES)]) {
                List<DuplicateFinder.Match> found = duplicateFinder.find(segmentLookup, identity, segment);
                if (!found.isEmpty()) {
                    return hit(found, data);
                }
                // An expected match that does not end at a cut is the end of an earlier upload or part. It is the
                // second choice, because in padding it would also match too early.
                return expected != null ? hit(List.of(expected), data) : store(segment, identity);
            }
        }

        private SegmentLocation hit(List<DuplicateFinder.Match> matches, Slice data) {
            matches.stream()
                    .filter(match -> !match.intact())
                    .forEach(match -> appender.heal(
                            match.location(), data.first(match.location().length())));
            SegmentLocation location = matches.get(0).location();
            counters.knownSegments.increment();
            lastHit = location;
            likelyBases = List.of(location.number() + 1);
            return location;
        }

        private SegmentLocation store(Slice segment, SegmentIdentity identity) {
            EncodedSegment encoded = appender.encode(segment, identity, features, segmentLookup, likelyBases);
            lastHit = null;
            likelyBases = encoded.likelyNext();
            return appender.store(numbers.next(), segmentLookup.domain(), identity, features, encoded);
        }

        @Override
        public int wantedBytes() {
            return size.maxBytes();
        }

        @Override
        public boolean wasNew() {
            return lastHit == null;
        }

        @Override
        public void close() {
            numbers.close();
        }
    }
}
