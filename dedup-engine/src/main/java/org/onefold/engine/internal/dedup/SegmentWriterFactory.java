package org.onefold.engine.internal.dedup;

import org.onefold.engine.internal.catalog.NumberSequence;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.dedup.index.SegmentIndex;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.segment.SegmentSize;

/** Creates the {@link SegmentWriter}s that use this process's index. A hold pins every segment that its feed returns. Thread-safe. */
public final class SegmentWriterFactory {
    private final SegmentStore segments;
    private final NumberSequence segmentNumbers;
    private final SegmentIndex index;
    private final DuplicateFinder known;
    private final SegmentAppender fresh;
    private final Deduplicator deduplicator;

    public SegmentWriterFactory(
            SegmentStore segments,
            NumberSequence segmentNumbers,
            SegmentIndex index,
            DuplicateFinder known,
            SegmentAppender fresh,
            UploadCounters counters) {
        this.segments = segments;
        this.segmentNumbers = segmentNumbers;
        this.index = index;
        this.known = known;
        this.fresh = fresh;
        this.deduplicator = new Deduplicator(segmentSize(), fresh, counters);
    }

    /** With {@code compares}, each duplicate is read back and compared byte for byte. */
    public SegmentWriter deduplicating(long domain, boolean compares, long maxBytes, Pins.Hold hold) {
        return deduplicating(compares ? known.comparing() : known, lookup(domain, hold), maxBytes, hold);
    }

    /** Deduplicates against other segments than those of this store alone, as a dry run does. */
    public SegmentWriter deduplicating(DuplicateFinder matcher, SegmentLookup lookup, long maxBytes, Pins.Hold hold) {
        return deduplicator.segmentWriter(matcher, lookup, numberRun(maxBytes, hold));
    }

    /** Stores segments outside all domains. */
    public SegmentWriter unshared(boolean compresses, long maxBytes, Pins.Hold hold) {
        return new UnsharedSegmentWriter(segmentSize(), compresses, known, fresh, numberRun(maxBytes, hold));
    }

    /** The segments of one domain. Each is verified before it counts as usable. */
    public SegmentLookup lookup(long domain, Pins.Hold hold) {
        return new DomainSegmentLookup(
                domain, hold, index, segments, segments.verifier().newSession());
    }

    /** Like {@link #lookup}, for segments that another process has just written or verified. */
    public SegmentLookup unverifiedLookup(long domain, Pins.Hold hold) {
        return new DomainSegmentLookup(domain, hold, index, segments, location -> true);
    }

    public DuplicateFinder known() {
        return known;
    }

    public NumberSequence segmentNumbers() {
        return segmentNumbers;
    }

    public SegmentSize segmentSize() {
        return segments.descriptor().segmentSize();
    }

    private SegmentNumberAllocator numberRun(long maxBytes, Pins.Hold hold) {
        return new SegmentNumberAllocator(
                segmentNumbers, maxBytes / segmentSize().minBytes() + 1, hold);
    }
}
