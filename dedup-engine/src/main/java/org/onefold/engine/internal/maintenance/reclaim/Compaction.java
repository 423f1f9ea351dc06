package org.onefold.engine.internal.maintenance.reclaim;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.base.disk.DiskReserve;
import org.onefold.engine.internal.storage.PackHeader;
import org.onefold.engine.internal.storage.PackPosition;
import org.onefold.engine.internal.storage.PackRecord;
import org.onefold.engine.internal.storage.PackScanner;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.Thoroughness;
import org.onefold.engine.segment.SegmentSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Moves the live records out of sparse packs, and deletes those packs. It needs free space for one pack at a time. Not
 * thread-safe.
 */
final class Compaction {
    private static final Logger LOG = LoggerFactory.getLogger(Compaction.class);

    private final SegmentStore store;
    private final ReclaimRounds rounds;
    private final DiskReserve reserve;
    private final Progress progress;
    long droppedPacks;
    long compactedPacks;
    long movedBytes;
    long deletedBytes;

    Compaction(SegmentStore store, ReclaimRounds rounds, DiskReserve reserve, Progress progress) {
        this.rounds = rounds;
        this.store = store;
        this.reserve = reserve;
        this.progress = progress;
    }

    /** Deletes a pack that no location points to. */
    void drop(long pack, PackUsage usage) {
        if (mustKeep(pack, usage)) {
            return;
        }
        delete(pack, usage);
        droppedPacks++;
    }

    private void delete(long pack, PackUsage usage) {
        rounds.requirePinsValid();
        store.packs().delete(pack);
        deletedBytes += usage.length(pack);
    }

    private boolean mustKeep(long pack, PackUsage usage) {
        return isForeign(pack) || containsLostSegment(pack, usage);
    }

    /**
     * Whether the pack has a record of a lost segment. A record that no location points to may be its segment's last
     * copy, as in a store whose catalog and packs were copied at different times. A repair finds such records.
     */
    private boolean containsLostSegment(long pack, PackUsage usage) {
        if (usage.lost().isEmpty()) {
            return false;
        }
        try {
            var scanner =
                    new PackScanner(store.packs(), store.descriptor(), new PackPosition(pack, 0), usage.length(pack));
            for (PackRecord record = scanner.next(); record != null; record = scanner.next()) {
                long number = record.header().number();
                if (usage.lost().contains(number)) {
                    LOG.warn(
                            "keeping {}, which has a record of the lost segment {}; stop the server and run onefold repair",
                            store.packs().name(pack),
                            number);
                    return true;
                }
            }
        } catch (DamagedException e) {
            // A repair could not use this pack either.
        }
        return false;
    }

    private boolean isForeign(long pack) {
        boolean foreign = PackHeader.isForeign(store.packs(), store.descriptor(), pack);
        if (foreign) {
            LOG.warn(
                    "a copy of {} belongs to another store or a later release, so reclaim leaves it alone",
                    store.packs().name(pack));
        }
        return foreign;
    }

    /** Compacts a standalone store, including its open pack. */
    void run(Thoroughness thoroughness) {
        // Seal the open pack only if it is worth compacting, or each reclaim would leave a small pack behind.
        long unsealed = store.writer().firstUnsealed();
        PackUsage all = usage(Long.MAX_VALUE);
        boolean seals = all.packsToRewrite(thoroughness).contains(unsealed);
        if (seals) {
            store.writer().seal();
        }
        rewrite(seals ? usage(store.writer().firstUnsealed()) : all.below(unsealed), thoroughness);
    }

    /** Compacts the packs numbered below {@code firstUnsealed}, which a reclaim round has found sealed. */
    void runBelow(long firstUnsealed, Thoroughness thoroughness) {
        rewrite(usage(firstUnsealed), thoroughness);
    }

    private void rewrite(PackUsage usage, Thoroughness thoroughness) {
        Map<Long, SegmentSet> sparse = new LinkedHashMap<>();
        for (long pack : usage.packsToRewrite(thoroughness)) {
            if (usage.isEmpty(pack)) {
                drop(pack, usage);
            } else if (!mustKeep(pack, usage)) {
                sparse.put(pack, new SegmentSet());
            }
        }
        if (sparse.isEmpty()) {
            return;
        }
        store.locations()
                .forEachVerified(location -> Optional.ofNullable(
                                sparse.get(location.position().pack()))
                        .ifPresent(segments -> segments.add(location.number())));
        progress.begin(
                "compacting",
                sparse.keySet().stream().mapToLong(usage::liveBytes).sum());
        sparse.forEach((pack, segments) -> compact(pack, segments, usage));
    }

    private PackUsage usage(long firstUnsealed) {
        store.committer().flush();
        var usage = new PackUsage(store.packs(), firstUnsealed);
        store.locations().forEachVerified(usage::add);
        return usage;
    }

    private void compact(long pack, SegmentSet segments, PackUsage usage) {
        long neededBytes = usage.liveBytes(pack) + usage.liveBytes(pack) / 8;
        if (reserve.usableBytes() < neededBytes && (!reserve.release() || reserve.usableBytes() < neededBytes)) {
            return;
        }
        try {
            // Check all records before moving any, so that each reclaim does not copy a pack that has to stay.
            if (segments.stream()
                    .mapToObj(store.locations()::require)
                    .anyMatch(location ->
                            location.damaged() && location.position().pack() == pack)) {
                return;
            }
            segments.forEach(number -> move(number, pack));
        } catch (DamagedException e) {
            LOG.warn("cannot compact pack {}, because {}", pack, e.getMessage());
            return;
        }
        store.committer().flush();
        // A move is dropped if the location changed meanwhile, so a record may still be in this pack.
        if (store.locations().existing(segments).stream()
                .noneMatch(location -> location.position().pack() == pack)) {
            delete(pack, usage);
            compactedPacks++;
        }
    }

    private void move(long number, long pack) {
        SegmentLocation location = store.locations().require(number);
        if (location.position().pack() == pack
                && store.writer().replace(location, store.reader().readRecord(location))) {
            movedBytes += location.recordBytes();
            store.committer().applyBackpressure(location.recordBytes());
            progress.advance(location.recordBytes());
        }
    }
}
