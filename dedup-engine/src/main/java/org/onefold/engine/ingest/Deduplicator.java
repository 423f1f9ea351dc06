package org.onefold.engine.ingest;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.binary.Slice;
import org.onefold.engine.catalog.Catalog;
import org.onefold.engine.commit.EngineTables;
import org.onefold.engine.commit.Sequence;
import org.onefold.engine.cut.Features;
import org.onefold.engine.cut.SegmentSize;
import org.onefold.engine.cut.Segmenter;
import org.onefold.engine.segment.Identity;
import org.onefold.engine.segment.Location;
import org.onefold.engine.similar.Bases;
import org.onefold.engine.similar.Encoded;

/** Turns the bytes of uploads into stored segments, each kept once. Thread-safe. */
public final class Deduplicator {
    private static final int SEGMENT_NUMBERS_PER_RESERVATION = 1 << 16;
    private static final int CLAIMS = 1024;

    private final SegmentSize size;
    private final Segmenter segmenter;
    private final Sequence segmentNumbers;
    private final KnownSegments known;
    private final NewSegments fresh;
    private final Tally tally;

    /** Held from look-up to append, so that of two uploads with the same new segment one stores and one finds it. */
    private final Object[] claims = Stream.generate(Object::new).limit(CLAIMS).toArray();

    public Deduplicator(SegmentSize size, Catalog catalog, KnownSegments known, NewSegments fresh, Tally tally) {
        this.size = size;
        this.segmenter = new Segmenter(size);
        this.segmentNumbers =
                new Sequence(catalog, "segments", SEGMENT_NUMBERS_PER_RESERVATION, EngineTables.LOCATIONS);
        this.known = known;
        this.fresh = fresh;
        this.tally = tally;
    }

    public Feed feed(long domain, long mostBytes) {
        return new Feed(domain, new NumberRun(segmentNumbers, mostBytes / size.leastBytes() + 1));
    }

    /** The segments of one upload, in order. Not thread-safe. */
    public final class Feed implements AutoCloseable {
        private final long domain;
        private final NumberRun numbers;
        private final Bases bases;
        private final Features features = new Features();
        private List<Long> likelyBases = List.of();
        private @Nullable Location lastHit;

        private Feed(long domain, NumberRun numbers) {
            this.domain = domain;
            this.numbers = numbers;
            this.bases = known.bases(domain);
        }

        /**
         * Finds or stores the segment that {@code data} starts with.
         *
         * @param data at least the longest segment, unless the upload ends with it
         */
        public Location next(Slice data) {
            // Data that repeats usually goes on repeating.
            Location expected = lastHit == null ? null : known.startOf(domain, data, lastHit.number() + 1);
            if (expected != null && segmenter.endsAtCut(data.array(), data.offset(), expected.length())) {
                return hit(expected);
            }
            Slice segment = data.first(segmenter.cut(data.array(), data.offset(), data.length(), features));
            Identity identity = known.identify(segment);
            synchronized (claims[Math.floorMod(identity.check(), CLAIMS)]) {
                Location found = known.find(domain, identity, segment);
                if (found != null) {
                    return hit(found);
                }
                // The end of an earlier upload or part. It comes second, because in padding it also matches too early.
                if (expected != null) {
                    return hit(expected);
                }
                lastHit = null;
                Encoded encoded = fresh.encode(segment, identity, features, bases, likelyBases);
                likelyBases = encoded.likelyNext();
                return fresh.store(numbers.next(), domain, identity, features, encoded);
            }
        }

        private Location hit(Location location) {
            tally.knownSegments.increment();
            lastHit = location;
            likelyBases = List.of(location.number() + 1);
            return location;
        }

        @Override
        public void close() {
            numbers.close();
        }
    }
}
