package org.onefold.cluster.dedup;

import java.util.List;
import org.onefold.cluster.member.ClusterTables;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.TableScan;
import org.onefold.engine.internal.storage.SegmentLocations;
import org.onefold.engine.job.Progress;
import org.onefold.engine.segment.SegmentSet;

/** Removes the rows and votes of the groups whose segments have all been reclaimed. */
public final class GroupPruner {
    private GroupPruner() {}

    /** Removes the dead groups. The segments in {@code needed} are known to exist, so they are not looked up. */
    public static void remove(Catalog catalog, SegmentLocations locations, SegmentSet needed, Progress progress) {
        TableScan.forEachPage(catalog, ClusterTables.GROUPS, page -> {
            List<GroupRow> dead = page.stream()
                    .map(GroupRow::decode)
                    .filter(group -> group.segments().stream().noneMatch(needed::contains))
                    .filter(group -> locations.existing(group.segments()).isEmpty())
                    .toList();
            if (!dead.isEmpty()) {
                catalog.write(writer -> {
                    dead.forEach(group -> group.delete(writer));
                    return true;
                });
            }
            progress.advance(0);
        });
    }
}
