package org.onefold.engine.ingest;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.binary.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.index.Index;
import org.onefold.engine.pin.Pins;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.segment.Identity;
import org.onefold.engine.segment.Location;
import org.onefold.engine.segment.SecretCheck;
import org.onefold.engine.segment.SegmentStore;

/** Decides whether bytes are already stored. This is the only place that does. Thread-safe. */
public final class KnownSegments {
    private final Index index;
    private final SegmentStore store;
    private final SecretCheck check;
    private final Function<Slice, Fingerprint> fingerprint;
    private final boolean verifyBytes;

    public KnownSegments(
            Index index,
            SegmentStore store,
            SecretCheck check,
            Function<Slice, Fingerprint> fingerprint,
            boolean verifyBytes) {
        this.index = index;
        this.store = store;
        this.check = check;
        this.fingerprint = fingerprint;
        this.verifyBytes = verifyBytes;
    }

    DomainView view(long domain, Pins.Hold hold) {
        return new DomainView(domain, hold, index, store);
    }

    Identity identify(Slice segment) {
        return new Identity(segment.length(), fingerprint.apply(segment), check.of(segment));
    }

    /** The stored segments with these bytes, pinned. There are several only if one was missed when another was stored. */
    List<Match> find(DomainView view, Identity identity, Slice segment) {
        List<Match> matches = new ArrayList<>();
        for (long number : index.candidates(view.domain(), identity.fingerprint())) {
            Location candidate = view.pinned(number);
            Match match = candidate == null ? null : confirm(candidate, identity, segment);
            if (match != null) {
                matches.add(match);
            }
        }
        return matches;
    }

    /** The segment {@code number}, pinned, if {@code data} starts with it. Needs neither a cut nor the index. */
    @Nullable
    Match startOf(DomainView view, Slice data, long number) {
        Location candidate = view.pinned(number);
        if (candidate == null || candidate.length() > data.length()) {
            return null;
        }
        Slice segment = data.first(candidate.length());
        // The cheaper hash first, since this guess is often wrong.
        long secretCheck = check.of(segment);
        return secretCheck == candidate.header().identity().check()
                ? confirm(candidate, new Identity(segment.length(), fingerprint.apply(segment), secretCheck), segment)
                : null;
    }

    private @Nullable Match confirm(Location candidate, Identity identity, Slice segment) {
        if (!candidate.header().identity().equals(identity)) {
            return null;
        }
        boolean sound = store.locations().isSound(candidate);
        try {
            return !sound || !verifyBytes || segment.hasBytes(store.reader().read(candidate))
                    ? new Match(candidate, sound)
                    : null;
        } catch (DamagedException e) {
            return new Match(candidate, false);
        }
    }

    /** A segment with the same bytes. Unless it is {@code sound}, it must be healed before it is shared. */
    record Match(Location location, boolean sound) {}
}
