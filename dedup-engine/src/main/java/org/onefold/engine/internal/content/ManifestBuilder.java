package org.onefold.engine.internal.content;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.storage.SegmentLocation;

/** Builds a manifest from left to right, with one unfinished node for each level. Not thread-safe. */
public final class ManifestBuilder {
    private final Function<List<ManifestEntry>, ManifestEntry.Node> store;
    private final List<List<ManifestEntry>> levels = new ArrayList<>();

    /** The extent that the next segment may extend. It ends where its last segment does. */
    private ManifestEntry.@Nullable Extent open;

    ManifestBuilder(Function<List<ManifestEntry>, ManifestEntry.Node> store) {
        this.store = store;
    }

    /** Appends the bytes {@code from} up to {@code to} of a segment. */
    public void append(SegmentLocation segment, int from, int to) {
        ManifestEntry.Extent last = open;
        boolean trimmed = to < segment.length();
        if (last != null
                && from == 0
                && last.end() == segment.number()
                && last.count() < ManifestEntry.Extent.MAX_SEGMENTS) {
            open = new ManifestEntry.Extent(last.first(), last.count() + 1, last.skip(), last.length() + to, trimmed);
        } else {
            closeExtent();
            open = new ManifestEntry.Extent(segment.number(), 1, from, (long) to - from, trimmed);
        }
        if (trimmed) {
            closeExtent();
        }
    }

    public void append(ManifestEntry entry) {
        if (entry.length() > 0) {
            closeExtent();
            add(0, entry);
        }
    }

    /** Finishes the manifest and returns its root. Call it once. */
    public ManifestEntry finish() {
        closeExtent();
        for (int level = 0; level < levels.size(); level++) {
            List<ManifestEntry> entries = levels.get(level);
            if (level == levels.size() - 1 && entries.size() == 1) {
                return entries.get(0);
            }
            if (!entries.isEmpty()) {
                add(level + 1, entries.size() == 1 ? entries.get(0) : store.apply(entries));
            }
        }
        return ManifestEntry.EMPTY;
    }

    private void closeExtent() {
        if (open != null) {
            add(0, open);
            open = null;
        }
    }

    private void add(int level, ManifestEntry entry) {
        if (level == levels.size()) {
            levels.add(new ArrayList<>());
        }
        List<ManifestEntry> entries = levels.get(level);
        entries.add(entry);
        if (entries.size() == ManifestEntry.Node.MAX_CHILDREN) {
            add(level + 1, store.apply(entries));
            entries.clear();
        }
    }
}
