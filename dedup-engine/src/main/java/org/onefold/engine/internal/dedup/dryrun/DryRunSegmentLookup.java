package org.onefold.engine.internal.dedup.dryrun;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.dedup.SegmentLookup;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.segment.Features;
import org.onefold.engine.segment.Fingerprint;

/**
 * Finds the segments that an upload would find if the dry run's earlier uploads had really been stored. Not
 * thread-safe.
 *
 * @param dryRunLookup the dry run's own segments, whose records contain no bytes
 * @param stored the segments of the real store, if there is one
 */
public record DryRunSegmentLookup(
        SegmentLookup dryRunLookup,
        DryRunSegments dryRunSegments,
        @Nullable SegmentLookup stored) implements SegmentLookup {
    @Override
    public long domain() {
        return dryRunLookup.domain();
    }

    @Override
    public Set<Long> candidates(Fingerprint fingerprint) {
        Set<Long> numbers = new LinkedHashSet<>(dryRunLookup.candidates(fingerprint));
        numbers.addAll(stored == null ? Set.of() : stored.candidates(fingerprint));
        return numbers;
    }

    @Override
    public List<List<Long>> findByFeatures(Features features) {
        List<List<Long>> newer = dryRunLookup.findByFeatures(features);
        if (stored == null) {
            return newer;
        }
        List<List<Long>> older = stored.findByFeatures(features);
        return IntStream.range(0, newer.size())
                .mapToObj(rank -> Stream.concat(older.get(rank).stream(), newer.get(rank).stream())
                        .toList())
                .toList();
    }

    /** Omits the real store's damaged segments, because a dry run must not heal them. */
    @Override
    public @Nullable SegmentLocation findAndPin(long number) {
        return dryRunSegments.covers(number) || stored == null
                ? dryRunLookup.findAndPin(number)
                : stored.findUsable(number);
    }

    @Override
    public boolean isIntact(SegmentLocation location) {
        return true;
    }

    @Override
    public byte @Nullable [] bytes(SegmentLocation base) {
        return dryRunSegments.covers(base.number()) || stored == null ? dryRunSegments.read(base) : stored.bytes(base);
    }

    @Override
    public byte @Nullable [] readBack(SegmentLocation location) {
        return bytes(location);
    }
}
