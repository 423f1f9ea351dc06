package org.onefold.engine.internal.maintenance.reclaim;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.storage.PackHeader;
import org.onefold.engine.internal.storage.PackPosition;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.job.Thoroughness;
import org.onefold.engine.segment.SegmentSet;

/** Counts the live bytes of each pack. It leaves out the packs that may still get new records. Not thread-safe. */
final class PackUsage {
    /** In a remote store each pack costs requests, so packs below this size are merged if there are many of them. */
    private static final long SMALL_BYTES = 4 << 20;

    private static final int MIN_SMALL_PACKS = 8;

    private final boolean mergesSmall;
    private final NavigableMap<Long, Long> lengths;
    private final Map<Long, Long> liveBytes = new HashMap<>();
    private final SegmentSet lost = new SegmentSet();
    private final long sealedEnd;

    /**
     * Covers the packs below {@code firstUnsealed}. Flush after getting that number, and then {@link #add} every
     * location.
     */
    PackUsage(PackStore packs, long firstUnsealed) {
        lengths = new TreeMap<>(packs.list().headMap(firstUnsealed));
        sealedEnd = firstUnsealed;
        mergesSmall = packs.isRemote();
    }

    /** Leaves out the packs from {@code firstUnsealed} on. That number must have been read before the flush. */
    PackUsage below(long firstUnsealed) {
        lengths.tailMap(firstUnsealed).clear();
        return this;
    }

    void add(SegmentLocation location) {
        liveBytes.merge(location.position().pack(), (long) location.recordBytes(), Long::sum);
        PackPosition position = location.position();
        if (location.damaged()
                || (position.pack() < sealedEnd
                        && length(position.pack()) < position.offset() + location.recordBytes())) {
            lost.add(location.number());
        }
    }

    /** The segments that are marked as damaged, or whose pack is missing or too short. */
    SegmentSet lost() {
        return lost;
    }

    void remove(SegmentLocation location) {
        liveBytes.merge(location.position().pack(), (long) -location.recordBytes(), Long::sum);
        lost.remove(location.number());
    }

    long length(long pack) {
        return lengths.getOrDefault(pack, 0L);
    }

    long liveBytes(long pack) {
        return liveBytes.getOrDefault(pack, 0L);
    }

    boolean isEmpty(long pack) {
        return lengths.containsKey(pack) && liveBytes(pack) == 0;
    }

    /** The packs worth deleting or compacting, in descending order of their share of dead bytes. */
    List<Long> packsToRewrite(Thoroughness thoroughness) {
        List<Long> sparse = lengths.keySet().stream()
                .filter(pack -> deadShare(pack) > 0)
                .sorted(Comparator.comparingDouble(pack -> -deadShare(pack)))
                .toList();
        Set<Long> chosen = new LinkedHashSet<>();
        long extraBytes = thoroughness.extraBytes();
        for (long pack : sparse) {
            extraBytes -= deadShare(pack) < thoroughness.minDeadShare() ? liveBytes(pack) : 0;
            if (extraBytes >= 0) {
                chosen.add(pack);
            }
        }
        List<Long> small = lengths.keySet().stream()
                .filter(pack -> mergesSmall && length(pack) < SMALL_BYTES)
                .toList();
        chosen.addAll(small.size() < MIN_SMALL_PACKS ? List.of() : small);
        return List.copyOf(chosen);
    }

    private double deadShare(long pack) {
        return isEmpty(pack) ? 1 : (double) (length(pack) - PackHeader.BYTES - liveBytes(pack)) / length(pack);
    }
}
