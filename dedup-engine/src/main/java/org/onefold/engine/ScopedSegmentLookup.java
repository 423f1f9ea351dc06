package org.onefold.engine;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.internal.backend.Coordinator;
import org.onefold.engine.internal.content.ManifestEntry;
import org.onefold.engine.internal.content.ManifestNodes;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.dedup.SegmentLookup;
import org.onefold.engine.internal.dedup.SegmentWriterFactory;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.resource.MemoryBudget;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.segment.SegmentSet;

/**
 * Looks up segments by fingerprint, but only those that lie entirely within the contents added to it. A caller
 * therefore learns nothing that it could not learn by reading those contents. It does not keep the segments from being
 * reclaimed. Thread-safe.
 *
 * <p>An equal fingerprint does not prove equal bytes, so a caller that builds on them must verify its result with a
 * stronger hash.
 */
@Internal
public final class ScopedSegmentLookup {
    private final SegmentSet segments = new SegmentSet();

    private volatile long lastFound;

    private final SegmentWriterFactory segmentWriters;
    private final Coordinator coordinator;
    private final ManifestNodes nodes;
    private final Pins pins;
    private final MemoryBudget readMemory;

    ScopedSegmentLookup(
            SegmentWriterFactory segmentWriters,
            Coordinator coordinator,
            ManifestNodes nodes,
            Pins pins,
            MemoryBudget readMemory) {
        this.segmentWriters = segmentWriters;
        this.coordinator = coordinator;
        this.nodes = nodes;
        this.pins = pins;
        this.readMemory = readMemory;
    }

    /** Allows the content's segments. It reads no data, and takes time in proportion to the number of extents. */
    public void add(Content content) {
        ManifestEntry root = content.manifest().root();
        nodes.<RuntimeException>walk(root, 0, root.length(), (extent, from, to) -> {
            synchronized (segments) {
                segments.addRange(
                        extent.first() + (extent.skip() > 0 ? 1 : 0), extent.end() - (extent.trimmed() ? 1 : 0));
            }
        });
    }

    /** Returns the positions in {@code fingerprints} of those that belong to an allowed segment. */
    public BitSet has(Domain domain, List<Fingerprint> fingerprints) {
        try (Pins.Hold hold = pins.hold()) {
            SegmentLookup segmentLookup = segmentWriters.lookup(domain.number(), hold);
            Set<Fingerprint> found = new HashSet<>();
            Consumer<Collection<Long>> collect = numbers ->
                    allowedLocations(segmentLookup, numbers).forEach(location -> found.add(fingerprintOf(location)));
            fingerprints.forEach(fingerprint -> collect.accept(segmentLookup.candidates(fingerprint)));
            collect.accept(coordinator.findOnOtherNodes(
                    domain.number(),
                    fingerprints.stream().filter(each -> !found.contains(each)).toList()));
            var positions = new BitSet();
            for (int i = 0; i < fingerprints.size(); i++) {
                positions.set(i, found.contains(fingerprints.get(i)));
            }
            return positions;
        }
    }

    /** Returns the segment's bytes, or null if it is not allowed, has been freed, or is damaged. */
    public byte @Nullable [] read(Domain domain, int length, Fingerprint fingerprint) {
        try (Pins.Hold hold = pins.hold()) {
            SegmentLookup segmentLookup = segmentWriters.lookup(domain.number(), hold);
            SegmentLocation location = find(segmentLookup, length, fingerprint);
            if (location == null) {
                return null;
            }
            MemoryBudget.Loan memory = readMemory.borrow(2L * length);
            try (memory) {
                return segmentLookup.readBack(location);
            }
        }
    }

    private @Nullable SegmentLocation find(SegmentLookup segmentLookup, int length, Fingerprint fingerprint) {
        Function<Collection<Long>, Optional<SegmentLocation>> firstMatch =
                numbers -> allowedLocations(segmentLookup, numbers)
                        .filter(location -> location.length() == length
                                && fingerprintOf(location).equals(fingerprint))
                        .findFirst();
        Optional<SegmentLocation> found = firstMatch
                .apply(segmentLookup.candidates(fingerprint))
                .or(() -> firstMatch.apply(List.of(lastFound + 1)))
                .or(() -> firstMatch.apply(coordinator.findOnOtherNodes(segmentLookup.domain(), List.of(fingerprint))));
        found.ifPresent(location -> lastFound = location.number());
        return found.orElse(null);
    }

    private Stream<SegmentLocation> allowedLocations(SegmentLookup segmentLookup, Collection<Long> numbers) {
        return numbers.stream()
                .filter(this::contains)
                .map(segmentLookup::findUsable)
                .filter(Objects::nonNull);
    }

    private static Fingerprint fingerprintOf(SegmentLocation location) {
        return location.header().identity().fingerprint();
    }

    private boolean contains(long number) {
        synchronized (segments) {
            return segments.contains(number);
        }
    }
}
