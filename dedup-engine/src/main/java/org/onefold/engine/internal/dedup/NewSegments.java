package org.onefold.engine.internal.dedup;

import java.util.List;
import java.util.function.Supplier;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.segment.Features;
import org.onefold.engine.internal.dedup.index.Index;
import org.onefold.engine.internal.base.disk.Reserve;
import org.onefold.engine.internal.storage.Encoding;
import org.onefold.engine.internal.storage.Identity;
import org.onefold.engine.internal.storage.Location;
import org.onefold.engine.internal.storage.PackRecord;
import org.onefold.engine.internal.storage.SegmentHeader;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.internal.dedup.similarity.Bases;
import org.onefold.engine.internal.dedup.similarity.Encoded;
import org.onefold.engine.internal.dedup.similarity.Encoder;

/** Encodes and appends the segments that the store lacks, or has lost. Thread-safe. */
public final class NewSegments {
    private final Encoder encoder;
    private final boolean matching;
    private final SegmentStore store;
    private final Index index;
    private final Mender mender;
    private final Reserve reserve;
    private final Tally tally;

    /** Without {@code matching}, every segment is stored plain and no feature is entered. */
    public NewSegments(
            Encoder encoder,
            boolean matching,
            SegmentStore store,
            Index index,
            Mender mender,
            Reserve reserve,
            Tally tally) {
        this.encoder = encoder;
        this.matching = matching;
        this.store = store;
        this.index = index;
        this.mender = mender;
        this.reserve = reserve;
        this.tally = tally;
    }

    Encoded encode(Slice segment, Identity identity, Features features, Bases bases, List<Long> hints) {
        return matching
                ? encoder.encode(segment, identity.fingerprint(), features, bases, hints, Encoding.Delta.MOST_DEPTH)
                : encoder.plain(segment);
    }

    Location store(long number, long domain, Identity identity, Features features, Encoded encoded) {
        var header = new SegmentHeader(number, domain, identity, encoded.encoding());
        Location location = write(() -> store.writer().append(new PackRecord(header, encoded.payload())));
        index.add(header, matching ? features : new Features());
        tally.newSegments.increment();
        tally.deltas.add(location.depth() > 0 ? 1 : 0);
        return location;
    }

    Location storeApart(long number, Identity identity, Slice segment, boolean compresses) {
        Encoded encoded = compresses ? encoder.plain(segment) : new Encoded(Encoding.Plain.RAW, segment, List.of());
        var header = new SegmentHeader(number, SegmentHeader.NO_DOMAIN, identity, encoded.encoding());
        Location location = write(() -> store.writer().append(new PackRecord(header, encoded.payload())));
        tally.newSegments.increment();
        return location;
    }

    Location heal(Location damaged, Slice segment) {
        return write(() -> mender.heal(damaged, encoder.plain(segment)));
    }

    private Location write(Supplier<Location> append) {
        reserve.requireRoom();
        try {
            Location location = append.get();
            tally.packBytes.add(location.recordBytes());
            store.committer().keepUp(location.recordBytes());
            return location;
        } catch (StoreFullException e) {
            reserve.spend();
            throw e;
        }
    }
}
