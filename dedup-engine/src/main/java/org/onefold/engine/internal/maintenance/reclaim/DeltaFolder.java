package org.onefold.engine.internal.maintenance.reclaim;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.base.disk.DiskReserve;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.dedup.index.SegmentIndex;
import org.onefold.engine.internal.dedup.similarity.SegmentEncoder;
import org.onefold.engine.internal.storage.PackRecord;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.job.Progress;
import org.onefold.engine.segment.Features;
import org.onefold.engine.segment.SegmentSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Frees dead bases by re-encoding the deltas that need them, where a dry run shows that this saves space. Not
 * thread-safe.
 */
public final class DeltaFolder {
    private static final Logger LOG = LoggerFactory.getLogger(DeltaFolder.class);

    /** A group is rewritten only if that shrinks it below this share of its current size. */
    private static final double MAX_SHARE = 0.9;

    private final SegmentStore store;
    private final SegmentEncoder encoder;
    private final SegmentIndex index;
    private final Pins pins;
    private final DiskReserve reserve;

    /**
     * The hashes of the groups that the last run found not worth folding, so that this run need not test them again.
     */
    private Set<Integer> rejectedGroups = Set.of();

    private long resumeAt;
    long foldedSegments;
    long writtenBytes;

    public DeltaFolder(SegmentStore store, SegmentEncoder encoder, SegmentIndex index, Pins pins, DiskReserve reserve) {
        this.store = store;
        this.encoder = encoder;
        this.index = index;
        this.pins = pins;
        this.reserve = reserve;
    }

    /** Folds the groups for which that saves space, and returns whether it has examined all dead bases. */
    boolean run(SegmentSet referenced, SegmentSet needed, Progress progress) {
        foldedSegments = 0;
        writtenBytes = 0;
        var bases = new DeadBases(referenced, needed, resumeAt, store.locations());
        Set<Integer> rejectedNow = new HashSet<>();
        for (DeadBases.Group group = bases.nextGroup();
                group != null && !reserve.isReleased();
                group = bases.nextGroup()) {
            int hash = List.of(List.copyOf(group.bases()), List.copyOf(group.dependents()))
                    .hashCode();
            try {
                if (rejectedGroups.contains(hash) || !fold(group, needed, progress)) {
                    rejectedNow.add(hash);
                }
            } catch (DamagedException e) {
                LOG.warn("skipping a group of deltas during folding, because {}", e.getMessage());
            }
        }
        rejectedGroups = rejectedNow;
        resumeAt = bases.resumeAt();
        return resumeAt == 0 && !reserve.isReleased();
    }

    private boolean fold(DeadBases.Group group, SegmentSet needed, Progress progress) {
        long currentBytes = Stream.concat(group.bases().stream(), group.dependents().stream())
                .mapToLong(number -> store.locations().require(number).recordBytes())
                .sum();
        var foldedBytes = new AtomicLong();
        try (Pins.Hold hold = pins.hold()) {
            new DeltaReencoder(group, store, hold, needed)
                    .run(
                            encoder,
                            progress,
                            (old, record, bytes, features) -> foldedBytes.addAndGet(bytes) < MAX_SHARE * currentBytes);
            if (group.dependents().isEmpty()
                    || foldedBytes.get() >= MAX_SHARE * currentBytes
                    || reserve.usableBytes() < 2 * foldedBytes.get()) {
                return false;
            }
            // Encode a second time, so that a group's records need not fit in memory.
            new DeltaReencoder(group, store, hold, needed).run(encoder, progress, this::write);
        }
        // Deltas in a later group may still use these bases, but none may newly depend on them.
        group.bases().forEach(needed::remove);
        return true;
    }

    /**
     * Stores a re-encoded record. If the old one has changed meanwhile, it returns false to stop the group, since later
     * records rely on this one's depth.
     */
    private boolean write(SegmentLocation old, PackRecord record, int recordBytes, Features features) {
        if (!store.writer().replace(old, record)) {
            return false;
        }
        index.add(record.header(), features);
        foldedSegments++;
        writtenBytes += recordBytes;
        store.committer().applyBackpressure(recordBytes);
        return true;
    }
}
