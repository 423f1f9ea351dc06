package org.onefold.engine.ingest;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.binary.Slice;
import org.onefold.engine.commit.Sequence;
import org.onefold.engine.cut.Features;
import org.onefold.engine.cut.SegmentSize;
import org.onefold.engine.cut.Segmenter;
import org.onefold.engine.pin.Pins;
import org.onefold.engine.segment.Identity;
import org.onefold.engine.segment.Location;
import org.onefold.engine.similar.Encoded;

/** Turns the bytes of uploads into stored segments, each kept once. Thread-safe. */
public final class Deduplicator {
    private static final int CLAIMS = 1024;

    private final SegmentSize size;
    private final Segmenter segmenter;
    private final Sequence segmentNumbers;
    private final KnownSegments known;
    private final NewSegments fresh;
    private final Tally tally;

    /** Held from look-up to append, so that of two uploads with the same new segment one stores and one finds it. */
    private final Object[] claims = Stream.generate(Object::new).limit(CLAIMS).toArray();

    public Deduplicator(
            SegmentSize size, Sequence segmentNumbers, KnownSegments known, NewSegments fresh, Tally tally) {
        this.size = size;
        this.segmenter = new Segmenter(size);
        this.segmentNumbers = segmentNumbers;
        this.known = known;
        this.fresh = fresh;
        this.tally = tally;
    }

    /** All that the feed returns is pinned by {@code hold}. */
    public Feed feed(long domain, long mostBytes, Pins.Hold hold) {
        return new Feed(known.view(domain, hold), new NumberRun(segmentNumbers, mostBytes / size.leastBytes() + 1));
    }

    /** The segments of one upload, in order. Not thread-safe. */
    public final class Feed implements AutoCloseable {
        private final DomainView view;
        private final NumberRun numbers;
        private final Features features = new Features();
        private List<Long> likelyBases = List.of();
        private @Nullable Location lastHit;

        private Feed(DomainView view, NumberRun numbers) {
            this.view = view;
            this.numbers = numbers;
        }

        /**
         * Finds or stores the segment that {@code data} starts with.
         *
         * @param data at least the longest segment, unless the upload ends with it
         */
        public Location next(Slice data) {
            // Data that repeats usually goes on repeating.
            KnownSegments.Match expected = lastHit == null ? null : known.startOf(view, data, lastHit.number() + 1);
            if (expected != null
                    && segmenter.endsAtCut(
                            data.array(), data.offset(), expected.location().length())) {
                return hit(List.of(expected), data);
            }
            Slice segment = data.first(segmenter.cut(data.array(), data.offset(), data.length(), features));
            Identity identity = known.identify(segment);
            synchronized (claims[Math.floorMod(identity.check(), CLAIMS)]) {
                List<KnownSegments.Match> found = known.find(view, identity, segment);
                if (!found.isEmpty()) {
                    return hit(found, data);
                }
                // The end of an earlier upload or part. It comes second, because in padding it also matches too early.
                return expected != null ? hit(List.of(expected), data) : store(segment, identity);
            }
        }

        private Location hit(List<KnownSegments.Match> matches, Slice data) {
            matches.stream()
                    .filter(match -> !match.sound())
                    .forEach(match -> fresh.heal(
                            match.location(), data.first(match.location().length())));
            Location location = matches.get(0).location();
            tally.knownSegments.increment();
            lastHit = location;
            likelyBases = List.of(location.number() + 1);
            return location;
        }

        private Location store(Slice segment, Identity identity) {
            Encoded encoded = fresh.encode(segment, identity, features, view, likelyBases);
            lastHit = null;
            likelyBases = encoded.likelyNext();
            long number = numbers.next();
            if (!view.hold().pin(number)) {
                throw new IllegalStateException("segment number " + number + " was handed out twice");
            }
            return fresh.store(number, view.domain(), identity, features, encoded);
        }

        @Override
        public void close() {
            numbers.close();
        }
    }
}
