package org.onefold.engine.internal.dedup;

import org.onefold.engine.internal.catalog.NumberSequence;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.dedup.index.SegmentIndex;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.segment.SegmentSize;

/**
 * Creates the {@link SegmentWriter}s that use this process's index. Each writer pins the segments that it returns in
 * the given hold. Thread-safe.
 */
public final class SegmentWriterFactory {
    private final SegmentStore segments;
    private final NumberSequence segmentNumbers;
    private final SegmentIndex index;
    private final DuplicateFinder duplicateFinder;
    private final SegmentAppender appender;
    private final Deduplicator deduplicator;

    public SegmentWriterFactory(
            SegmentStore segments,
            NumberSequence segmentNumbers,
            SegmentIndex index,
            DuplicateFinder duplicateFinder,
            SegmentAppender appender,
            UploadCounters counters) {
        this.segments = segments;
        this.segmentNumbers = segmentNumbers;
        this.index = index;
        this.duplicateFinder = duplicateFinder;
        this.appender = appender;
        this.deduplicator = new Deduplicator(segmentSize(), appender, counters);
    }

    /**
     * Creates a deduplicating writer. With {@code compares}, each duplicate is read back and compared byte for byte.
     */
    public SegmentWriter deduplicating(long domain, boolean compares, long maxBytes, Pins.Hold hold) {
        return deduplicating(
                compares ? duplicateFinder.comparing() : duplicateFinder, lookup(domain, hold), maxBytes, hold);
    }

    /** Creates a deduplicating writer with a custom lookup, such as that of a dry run. */
    public SegmentWriter deduplicating(DuplicateFinder finder, SegmentLookup lookup, long maxBytes, Pins.Hold hold) {
        return deduplicator.segmentWriter(finder, lookup, numberAllocator(maxBytes, hold));
    }

    /** Creates a writer that stores segments outside all domains, without deduplication. */
    public SegmentWriter unshared(boolean compresses, long maxBytes, Pins.Hold hold) {
        return new UnsharedSegmentWriter(
                segmentSize(), compresses, duplicateFinder, appender, numberAllocator(maxBytes, hold));
    }

    /** Creates a lookup of one domain's segments. Each is verified before it counts as usable. */
    public SegmentLookup lookup(long domain, Pins.Hold hold) {
        return new DomainSegmentLookup(
                domain, hold, index, segments, segments.verifier().newSession());
    }

    /** Like {@link #lookup}, for segments that another process has just written or verified. */
    public SegmentLookup unverifiedLookup(long domain, Pins.Hold hold) {
        return new DomainSegmentLookup(domain, hold, index, segments, location -> true);
    }

    public DuplicateFinder duplicateFinder() {
        return duplicateFinder;
    }

    public NumberSequence segmentNumbers() {
        return segmentNumbers;
    }

    public SegmentSize segmentSize() {
        return segments.descriptor().segmentSize();
    }

    private SegmentNumberAllocator numberAllocator(long maxBytes, Pins.Hold hold) {
        return new SegmentNumberAllocator(
                segmentNumbers, maxBytes / segmentSize().minBytes() + 1, hold);
    }
}
