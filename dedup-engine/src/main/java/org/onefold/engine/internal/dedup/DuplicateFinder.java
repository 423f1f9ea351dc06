package org.onefold.engine.internal.dedup;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.storage.KeyedChecksum;
import org.onefold.engine.internal.storage.SegmentIdentity;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.segment.Fingerprint;

/** Decides whether bytes are already stored. No other class makes that decision. Thread-safe. */
public final class DuplicateFinder {
    private final KeyedChecksum checksum;
    private final Function<Slice, Fingerprint> fingerprint;
    private final boolean verifyBytes;

    public DuplicateFinder(KeyedChecksum checksum, Function<Slice, Fingerprint> fingerprint, boolean verifyBytes) {
        this.checksum = checksum;
        this.fingerprint = fingerprint;
        this.verifyBytes = verifyBytes;
    }

    /** Returns a finder that also reads each duplicate back and compares it byte for byte. */
    public DuplicateFinder comparing() {
        return new DuplicateFinder(checksum, fingerprint, true);
    }

    /** Returns a finder that relies on the length and the hashes alone. */
    public DuplicateFinder withoutComparing() {
        return new DuplicateFinder(checksum, fingerprint, false);
    }

    SegmentIdentity identify(Slice segment) {
        return new SegmentIdentity(segment.length(), fingerprint.apply(segment), checksum.of(segment));
    }

    /**
     * Finds and pins the stored segments with these bytes. There are several only if an earlier upload missed a
     * duplicate.
     */
    List<Match> find(SegmentLookup segmentLookup, SegmentIdentity identity, Slice segment) {
        List<Match> matches = new ArrayList<>();
        for (long number : segmentLookup.candidates(identity.fingerprint())) {
            SegmentLocation candidate = segmentLookup.findAndPin(number);
            Match match = candidate == null ? null : confirm(segmentLookup, candidate, identity, segment);
            if (match != null) {
                matches.add(match);
            }
        }
        return matches;
    }

    /** Like {@link #matchPrefix}, but returns null unless the segment is intact. */
    public @Nullable SegmentLocation matchIntactPrefix(SegmentLookup segmentLookup, Slice data, long number) {
        Match match = matchPrefix(segmentLookup, data, number);
        return match != null && match.intact() ? match.location() : null;
    }

    /**
     * Pins and returns the segment {@code number} if {@code data} starts with it. This needs neither a cut nor the
     * index.
     */
    @Nullable
    Match matchPrefix(SegmentLookup segmentLookup, Slice data, long number) {
        SegmentLocation candidate = segmentLookup.findAndPin(number);
        if (candidate == null || candidate.length() > data.length()) {
            return null;
        }
        Slice segment = data.first(candidate.length());
        // Compare the cheaper hash first, since this guess is often wrong.
        long actual = checksum.of(segment);
        return actual == candidate.header().identity().checksum()
                ? confirm(
                        segmentLookup,
                        candidate,
                        new SegmentIdentity(segment.length(), fingerprint.apply(segment), actual),
                        segment)
                : null;
    }

    private @Nullable Match confirm(
            SegmentLookup segmentLookup, SegmentLocation candidate, SegmentIdentity identity, Slice segment) {
        if (!candidate.header().identity().equals(identity)) {
            return null;
        }
        boolean intact = segmentLookup.isIntact(candidate);
        if (!intact || !verifyBytes) {
            return new Match(candidate, intact);
        }
        byte[] stored = segmentLookup.readBack(candidate);
        return stored == null || segment.contentEquals(stored) ? new Match(candidate, stored != null) : null;
    }

    /** A stored segment with the same bytes. Unless it is {@code intact}, it must be healed before it is shared. */
    record Match(SegmentLocation location, boolean intact) {}
}
