package org.onefold.engine.internal.dedup;

import java.util.List;
import java.util.function.Supplier;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.internal.base.disk.DiskReserve;
import org.onefold.engine.internal.dedup.index.SegmentIndex;
import org.onefold.engine.internal.dedup.similarity.BaseCandidates;
import org.onefold.engine.internal.dedup.similarity.EncodedSegment;
import org.onefold.engine.internal.dedup.similarity.SegmentEncoder;
import org.onefold.engine.internal.storage.PackRecord;
import org.onefold.engine.internal.storage.SegmentEncoding;
import org.onefold.engine.internal.storage.SegmentHeader;
import org.onefold.engine.internal.storage.SegmentIdentity;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.segment.Features;

/** Encodes and appends the segments that the store lacks, or has lost. Thread-safe. */
public final class SegmentAppender {
    private final SegmentEncoder encoder;
    private final boolean matching;
    private final SegmentStore store;
    private final SegmentIndex index;
    private final SegmentHealer healer;
    private final DiskReserve reserve;
    private final UploadCounters counters;

    /** Without {@code matching}, every segment is stored plain and no feature is indexed. */
    public SegmentAppender(
            SegmentEncoder encoder,
            boolean matching,
            SegmentStore store,
            SegmentIndex index,
            SegmentHealer healer,
            DiskReserve reserve,
            UploadCounters counters) {
        this.encoder = encoder;
        this.matching = matching;
        this.store = store;
        this.index = index;
        this.healer = healer;
        this.reserve = reserve;
        this.counters = counters;
    }

    EncodedSegment encode(
            Slice segment, SegmentIdentity identity, Features features, BaseCandidates bases, List<Long> hints) {
        return matching
                ? encoder.encode(
                        segment, identity.fingerprint(), features, bases, hints, SegmentEncoding.Delta.MAX_DEPTH)
                : encoder.plain(segment);
    }

    SegmentLocation store(
            long number, long domain, SegmentIdentity identity, Features features, EncodedSegment encoded) {
        var header = new SegmentHeader(number, domain, identity, encoded.encoding());
        SegmentLocation location = write(() -> store.writer().append(new PackRecord(header, encoded.payload())));
        index.add(header, matching ? features : new Features());
        counters.newSegments.increment();
        counters.deltas.add(location.depth() > 0 ? 1 : 0);
        return location;
    }

    SegmentLocation storeUnshared(long number, SegmentIdentity identity, Slice segment, boolean compresses) {
        EncodedSegment encoded =
                compresses ? encoder.plain(segment) : new EncodedSegment(SegmentEncoding.Plain.RAW, segment, List.of());
        var header = new SegmentHeader(number, SegmentHeader.NO_DOMAIN, identity, encoded.encoding());
        SegmentLocation location = write(() -> store.writer().append(new PackRecord(header, encoded.payload())));
        counters.newSegments.increment();
        return location;
    }

    SegmentLocation heal(SegmentLocation damaged, Slice segment) {
        return write(() -> healer.heal(damaged, encoder.plain(segment)));
    }

    private SegmentLocation write(Supplier<SegmentLocation> append) {
        reserve.requireFreeSpace();
        try {
            SegmentLocation location = append.get();
            counters.packBytes.add(location.recordBytes());
            store.committer().applyBackpressure(location.recordBytes());
            return location;
        } catch (StoreFullException e) {
            reserve.release();
            throw e;
        }
    }
}
