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
 * The bases that no manifest names and few deltas need, with the named deltas that do. A base that many need is cheaper
 * to keep than to fold into each. Not thread-safe.
 */
final class DeadBases {
    private static final int MAX_USERS = 8;
    private static final int MAX_GROUP_SEGMENTS = 2048;

    /** Bounds the memory of one reclaim. The next goes on from where this one stopped. */
    private static final int MAX_BASES = 100_000;

    private final NavigableMap<Long, Set<Long>> users = new TreeMap<>();
    private final Map<Long, List<Long>> uses = new HashMap<>();
    private long resumeAt;

    DeadBases(SegmentSet named, SegmentSet needed, long from, SegmentLocations locations) {
        SegmentSet dead = needed.without(named);
        dead.stream().filter(base -> base >= from).limit(MAX_BASES).forEach(base -> users.put(base, new HashSet<>()));
        resumeAt = users.size() == MAX_BASES ? users.lastKey() + 1 : 0;
        if (!users.isEmpty()) {
            locations.forEach(
                    named,
                    user -> user.bases().stream().filter(dead::contains).forEach(base -> {
                        addUser(base, user.number());
                        locations.require(base).bases().forEach(deeper -> addUser(deeper, user.number()));
                    }));
        }
        users.forEach((base, own) -> own.forEach(
                user -> uses.computeIfAbsent(user, none -> new ArrayList<>()).add(base)));
    }

    private void addUser(long base, long user) {
        Set<Long> own = users.get(base);
        if (own != null && own.add(user) && own.size() > MAX_USERS) {
            users.remove(base);
        }
    }

    /** The number that the next reclaim should start from. */
    long resumeAt() {
        return resumeAt;
    }

    /** Takes out bases that are linked by their users; null if none is left. */
    @Nullable
    Group nextGroup() {
        if (users.isEmpty()) {
            return null;
        }
        var group = new Group(new TreeSet<>(), new TreeSet<>());
        Deque<Long> linked = new ArrayDeque<>(List.of(users.firstKey()));
        while (!linked.isEmpty() && group.users.size() < MAX_GROUP_SEGMENTS) {
            long base = linked.remove();
            Set<Long> own = users.remove(base);
            if (own != null) {
                group.bases.add(base);
                own.stream()
                        .filter(group.users::add)
                        .forEach(user -> linked.addAll(uses.getOrDefault(user, List.of())));
            }
        }
        return group;
    }

    /** Dead bases that are all free once these users are stored without them. */
    record Group(NavigableSet<Long> bases, NavigableSet<Long> users) {}
}
