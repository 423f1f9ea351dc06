package org.onefold.engine.ingest;

import java.util.List;
import org.onefold.engine.binary.Slice;
import org.onefold.engine.commit.Committer;
import org.onefold.engine.cut.Features;
import org.onefold.engine.index.Index;
import org.onefold.engine.segment.Encoding;
import org.onefold.engine.segment.Identity;
import org.onefold.engine.segment.Location;
import org.onefold.engine.segment.PackRecord;
import org.onefold.engine.segment.PackWriter;
import org.onefold.engine.segment.SegmentHeader;
import org.onefold.engine.similar.Bases;
import org.onefold.engine.similar.Encoded;
import org.onefold.engine.similar.Encoder;

/** Encodes and appends the segments that the store lacks. Thread-safe. */
public final class NewSegments {
    private final Encoder encoder;
    private final boolean matching;
    private final PackWriter packs;
    private final Index index;
    private final Committer committer;
    private final Tally tally;

    /** Without {@code matching}, every segment is stored plain and no feature is entered. */
    public NewSegments(
            Encoder encoder, boolean matching, PackWriter packs, Index index, Committer committer, Tally tally) {
        this.encoder = encoder;
        this.matching = matching;
        this.packs = packs;
        this.index = index;
        this.committer = committer;
        this.tally = tally;
    }

    Encoded encode(Slice segment, Identity identity, Features features, Bases bases, List<Long> hints) {
        return matching
                ? encoder.encode(segment, identity.fingerprint(), features, bases, hints, Encoding.Delta.MOST_DEPTH)
                : encoder.plain(segment);
    }

    Location store(long number, long domain, Identity identity, Features features, Encoded encoded) {
        var header = new SegmentHeader(number, domain, identity, encoded.encoding());
        Location location = packs.append(new PackRecord(header, encoded.payload()));
        index.add(header, matching ? features : new Features());
        tally.newSegments.increment();
        tally.deltas.add(location.depth() > 0 ? 1 : 0);
        tally.packBytes.add(location.recordBytes());
        committer.keepUp(location.recordBytes());
        return location;
    }
}
