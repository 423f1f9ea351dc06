package org.onefold.engine.internal.dedup;

import org.onefold.engine.internal.catalog.Sequence;
import org.onefold.engine.segment.SegmentSize;
import org.onefold.engine.internal.dedup.index.Index;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.storage.SegmentStore;

/** Creates the {@link Feed}s that use this process's index. A hold pins every segment that its feed returns. Thread-safe. */
public final class LocalFeeds {
    private final SegmentStore segments;
    private final Sequence segmentNumbers;
    private final Index index;
    private final KnownSegments known;
    private final NewSegments fresh;
    private final Deduplicator deduplicator;

    public LocalFeeds(
            SegmentStore segments,
            Sequence segmentNumbers,
            Index index,
            KnownSegments known,
            NewSegments fresh,
            Tally tally) {
        this.segments = segments;
        this.segmentNumbers = segmentNumbers;
        this.index = index;
        this.known = known;
        this.fresh = fresh;
        this.deduplicator = new Deduplicator(segmentSize(), fresh, tally);
    }

    /** With {@code compares}, each duplicate is read back and compared byte for byte. */
    public Feed deduplicating(long domain, boolean compares, long mostBytes, Pins.Hold hold) {
        return deduplicating(compares ? known.comparing() : known, lookup(domain, hold), mostBytes, hold);
    }

    /** Deduplicates against other segments than those of this store alone, as a dry run does. */
    public Feed deduplicating(KnownSegments matcher, Stock lookup, long mostBytes, Pins.Hold hold) {
        return deduplicator.feed(matcher, lookup, numberRun(mostBytes, hold));
    }

    /** Stores segments outside all domains. */
    public Feed unshared(boolean compresses, long mostBytes, Pins.Hold hold) {
        return new ApartFeed(segmentSize(), compresses, known, fresh, numberRun(mostBytes, hold));
    }

    /** The segments of one domain. Each is verified before it counts as usable. */
    public Stock lookup(long domain, Pins.Hold hold) {
        return new DomainView(domain, hold, index, segments, segments.verifier().newSession());
    }

    /** Like {@link #lookup}, for segments that another process has just written or verified. */
    public Stock unverifiedLookup(long domain, Pins.Hold hold) {
        return new DomainView(domain, hold, index, segments, location -> true);
    }

    public KnownSegments known() {
        return known;
    }

    public Sequence segmentNumbers() {
        return segmentNumbers;
    }

    public SegmentSize segmentSize() {
        return segments.descriptor().segmentSize();
    }

    private NumberRun numberRun(long mostBytes, Pins.Hold hold) {
        return new NumberRun(segmentNumbers, mostBytes / segmentSize().leastBytes() + 1, hold);
    }
}
