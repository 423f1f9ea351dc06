package org.onefold.engine.ingest;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.binary.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.index.Index;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.segment.Identity;
import org.onefold.engine.segment.Location;
import org.onefold.engine.segment.Locations;
import org.onefold.engine.segment.SecretCheck;
import org.onefold.engine.segment.SegmentReader;
import org.onefold.engine.similar.Bases;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides whether bytes are already stored. This is the only place that does. Thread-safe. */
public final class KnownSegments {
    private static final Logger LOG = LoggerFactory.getLogger(KnownSegments.class);

    private final Index index;
    private final Locations locations;
    private final SegmentReader reader;
    private final SecretCheck check;
    private final Function<Slice, Fingerprint> fingerprint;
    private final boolean verifyBytes;

    public KnownSegments(
            Index index,
            Locations locations,
            SegmentReader reader,
            SecretCheck check,
            Function<Slice, Fingerprint> fingerprint,
            boolean verifyBytes) {
        this.index = index;
        this.locations = locations;
        this.reader = reader;
        this.check = check;
        this.fingerprint = fingerprint;
        this.verifyBytes = verifyBytes;
    }

    Bases bases(long domain) {
        return new IndexedBases(domain, index, locations, reader);
    }

    Identity identify(Slice segment) {
        return new Identity(segment.length(), fingerprint.apply(segment), check.of(segment));
    }

    /** The stored segment with these bytes. */
    @Nullable
    Location find(long domain, Identity identity, Slice segment) {
        for (long number : index.candidates(domain, identity.fingerprint())) {
            Location candidate = locations.find(number);
            if (candidate != null && confirms(candidate, domain, identity, segment)) {
                return candidate;
            }
        }
        return null;
    }

    /** The segment {@code number}, if {@code data} starts with it. Needs neither a cut nor the index. */
    @Nullable
    Location startOf(long domain, Slice data, long number) {
        Location candidate = locations.find(number);
        if (candidate == null || candidate.length() > data.length()) {
            return null;
        }
        Slice segment = data.first(candidate.length());
        // The cheaper hash first, since this guess is often wrong.
        long secretCheck = check.of(segment);
        return secretCheck == candidate.header().identity().check()
                        && confirms(
                                candidate,
                                domain,
                                new Identity(segment.length(), fingerprint.apply(segment), secretCheck),
                                segment)
                ? candidate
                : null;
    }

    private boolean confirms(Location candidate, long domain, Identity identity, Slice segment) {
        if (candidate.header().domain() != domain
                || !candidate.header().identity().equals(identity)
                || reader.foundDamaged(candidate)) {
            return false;
        }
        try {
            return !verifyBytes || segment.hasBytes(reader.read(candidate));
        } catch (DamagedException e) {
            LOG.warn("{}; storing these bytes again", e.getMessage());
            return false;
        }
    }
}
