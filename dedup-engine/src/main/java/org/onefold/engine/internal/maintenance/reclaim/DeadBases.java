package org.onefold.engine.internal.maintenance.reclaim;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.storage.SegmentLocations;
import org.onefold.engine.segment.SegmentSet;

/**
 * Finds the bases that no manifest refers to and that few deltas need, together with those dependent deltas. A base
 * that many deltas need is cheaper to keep than to fold into each of them. Not thread-safe.
 */
final class DeadBases {
    private static final int MAX_DEPENDENTS = 8;
    private static final int MAX_GROUP_SEGMENTS = 2048;

    /** Bounds the memory of one reclaim. The next reclaim resumes where this one stopped. */
    private static final int MAX_BASES = 100_000;

    private final NavigableMap<Long, Set<Long>> dependents = new TreeMap<>();
    private final Map<Long, List<Long>> basesByDependent = new HashMap<>();
    private long resumeAt;

    DeadBases(SegmentSet referenced, SegmentSet needed, long from, SegmentLocations locations) {
        SegmentSet dead = needed.without(referenced);
        dead.stream()
                .filter(base -> base >= from)
                .limit(MAX_BASES)
                .forEach(base -> dependents.put(base, new HashSet<>()));
        resumeAt = dependents.size() == MAX_BASES ? dependents.lastKey() + 1 : 0;
        if (!dependents.isEmpty()) {
            locations.forEach(
                    referenced,
                    dependent -> dependent.bases().stream()
                            .filter(dead::contains)
                            .forEach(base -> {
                                addDependent(base, dependent.number());
                                locations
                                        .require(base)
                                        .bases()
                                        .forEach(deeper -> addDependent(deeper, dependent.number()));
                            }));
        }
        dependents.forEach((base, ofBase) -> ofBase.forEach(dependent -> basesByDependent
                .computeIfAbsent(dependent, none -> new ArrayList<>())
                .add(base)));
    }

    private void addDependent(long base, long dependent) {
        Set<Long> ofBase = dependents.get(base);
        if (ofBase != null && ofBase.add(dependent) && ofBase.size() > MAX_DEPENDENTS) {
            dependents.remove(base);
        }
    }

    /** The number that the next reclaim should start from. */
    long resumeAt() {
        return resumeAt;
    }

    /** Removes and returns a group of bases that are connected by common dependents; null if none is left. */
    @Nullable
    Group nextGroup() {
        if (dependents.isEmpty()) {
            return null;
        }
        var group = new Group(new TreeSet<>(), new TreeSet<>());
        Deque<Long> linked = new ArrayDeque<>(List.of(dependents.firstKey()));
        while (!linked.isEmpty() && group.dependents.size() < MAX_GROUP_SEGMENTS) {
            long base = linked.remove();
            Set<Long> ofBase = dependents.remove(base);
            if (ofBase != null) {
                group.bases.add(base);
                ofBase.stream()
                        .filter(group.dependents::add)
                        .forEach(dependent -> linked.addAll(basesByDependent.getOrDefault(dependent, List.of())));
            }
        }
        return group;
    }

    /** Dead bases that can all be freed once these dependents are stored without them. */
    record Group(NavigableSet<Long> bases, NavigableSet<Long> dependents) {}
}
