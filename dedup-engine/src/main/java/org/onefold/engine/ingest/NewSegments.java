package org.onefold.engine.ingest;

import org.onefold.engine.binary.Slice;
import org.onefold.engine.commit.Committer;
import org.onefold.engine.compress.Compression;
import org.onefold.engine.index.Index;
import org.onefold.engine.segment.Encoding;
import org.onefold.engine.segment.Identity;
import org.onefold.engine.segment.Location;
import org.onefold.engine.segment.PackRecord;
import org.onefold.engine.segment.PackWriter;
import org.onefold.engine.segment.SegmentHeader;

/** Encodes and appends the segments that the store lacks. Thread-safe. */
public final class NewSegments {
    /** Compression must save this share of a segment to be worth undoing on every read. */
    private static final int LEAST_SAVING_DIVISOR = 64;

    private final Compression compression;
    private final PackWriter packs;
    private final Index index;
    private final Committer committer;
    private final Tally tally;

    public NewSegments(Compression compression, PackWriter packs, Index index, Committer committer, Tally tally) {
        this.compression = compression;
        this.packs = packs;
        this.index = index;
        this.committer = committer;
        this.tally = tally;
    }

    Location store(long domain, Identity identity, Slice segment, NumberRun numbers) {
        Slice frame = compression.compress(segment);
        boolean helps = frame.length() < segment.length() - segment.length() / LEAST_SAVING_DIVISOR;
        var header =
                new SegmentHeader(numbers.next(), domain, identity, helps ? Encoding.Plain.ZSTD : Encoding.Plain.RAW);
        Location location = packs.append(new PackRecord(header, helps ? frame : segment));
        index.add(header);
        tally.newSegments.increment();
        tally.packBytes.add(location.recordBytes());
        committer.keepUp(location.recordBytes());
        return location;
    }
}
