package org.onefold.engine.internal.maintenance.reclaim;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.dedup.similarity.BaseCandidates;
import org.onefold.engine.internal.dedup.similarity.EncodedSegment;
import org.onefold.engine.internal.dedup.similarity.SegmentEncoder;
import org.onefold.engine.internal.storage.PackRecord;
import org.onefold.engine.internal.storage.SegmentEncoding;
import org.onefold.engine.internal.storage.SegmentHeader;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.job.Progress;
import org.onefold.engine.segment.Features;
import org.onefold.engine.segment.SegmentSet;
import org.onefold.engine.segment.Segmenter;

/**
 * Re-encodes a group's dependents as a new upload would: against each other and their surviving bases. None becomes
 * deeper than it was, since other deltas may build on it. Not thread-safe.
 */
final class DeltaReencoder implements BaseCandidates {
    private final DeadBases.Group group;
    private final SegmentStore store;
    private final Pins.Hold hold;
    private final SegmentSet needed;
    private final Predicate<SegmentLocation> isReadable;
    private final Map<Long, SegmentLocation> planned = new HashMap<>();
    private final Map<Long, List<Long>> byFeature = new HashMap<>();

    DeltaReencoder(DeadBases.Group group, SegmentStore store, Pins.Hold hold, SegmentSet needed) {
        this.group = group;
        this.store = store;
        this.hold = hold;
        this.needed = needed;
        this.isReadable = store.verifier().newSession();
    }

    /**
     * Passes each dependent's new record to {@code out}, bases before their deltas, until {@code out} returns false.
     */
    void run(SegmentEncoder encoder, Progress progress, Sink out) {
        List<SegmentLocation> dependents = group.dependents().stream()
                .map(store.locations()::require)
                .sorted(Comparator.comparingInt(SegmentLocation::depth))
                .toList();
        for (SegmentLocation dependent : dependents) {
            byte[] bytes = store.reader().readBase(dependent);
            Features features = new Segmenter(store.descriptor().segmentSize()).features(bytes);
            SegmentHeader old = dependent.header();
            EncodedSegment encoded = dependent.depth() == 0
                    ? encoder.plain(Slice.of(bytes))
                    : encoder.encode(
                            Slice.of(bytes),
                            old.identity().fingerprint(),
                            features,
                            this,
                            survivingBases(dependent),
                            dependent.depth());
            var record = new PackRecord(
                    new SegmentHeader(old.number(), old.domain(), old.identity(), encoded.encoding()),
                    encoded.payload());
            var plan = new SegmentLocation(
                    record.header(),
                    dependent.position(),
                    record.encode(store.descriptor().sealer()).length,
                    false);
            if (!out.accept(dependent, record, plan.recordBytes(), features)) {
                return;
            }
            planned.put(dependent.number(), plan);
            for (int rank = 0;
                    plan.depth() < SegmentEncoding.Delta.MAX_DEPTH && rank < features.indexedCount();
                    rank++) {
                byFeature.putIfAbsent(features.value(rank), List.of(dependent.number()));
            }
            progress.advance(dependent.recordBytes());
        }
    }

    private List<Long> survivingBases(SegmentLocation location) {
        return location.bases().stream()
                .flatMap(base -> group.bases().contains(base)
                        ? survivingBases(store.locations().require(base)).stream()
                        : Stream.of(base))
                .toList();
    }

    @Override
    public List<List<Long>> findByFeatures(Features features) {
        return IntStream.range(0, features.lookupCount())
                .mapToObj(rank -> byFeature.getOrDefault(features.value(rank), List.of()))
                .toList();
    }

    @Override
    public @Nullable SegmentLocation findUsable(long number) {
        if (group.dependents().contains(number)) {
            return planned.get(number);
        }
        SegmentLocation base = needed.contains(number) && !group.bases().contains(number) && hold.pin(number)
                ? store.locations().find(number)
                : null;
        long domain =
                store.locations().require(group.dependents().first()).header().domain();
        return base != null
                        && base.header().domain() == domain
                        && store.locations().isIntact(base)
                        && base.bases().stream().noneMatch(group.bases()::contains)
                        && isReadable.test(base)
                ? base
                : null;
    }

    @Override
    public byte[] bytes(SegmentLocation base) {
        return store.reader().readBase(store.locations().require(base.number()));
    }

    /** Receives a dependent's new record. */
    @FunctionalInterface
    interface Sink {
        boolean accept(SegmentLocation old, PackRecord record, int recordBytes, Features features);
    }
}
