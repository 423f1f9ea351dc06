package org.onefold.engine.internal.maintenance.scrub;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.content.ManifestEntry;
import org.onefold.engine.internal.content.ManifestNodes;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.content.References;
import org.onefold.engine.internal.content.SegmentWalk;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.internal.storage.SegmentLocations;
import org.onefold.engine.job.Progress;
import org.onefold.engine.segment.SegmentSet;

/** Checks every manifest against its segments' locations, and gathers those that cannot be read. It reads no pack. */
public final class ManifestChecker {
    /** Limits the manifests that are listed in the report. Further ones are still counted. */
    private static final int MAX_MANIFESTS = 100_000;

    private final SegmentLocations locations;
    private final ManifestNodes nodes;
    private final SegmentSet unmarkedLosses;
    private final SegmentSet lost = new SegmentSet();
    private final Set<ManifestEntry> manifests = new HashSet<>();
    private long references;

    public ManifestChecker(SegmentLocations locations, ManifestNodes nodes, SegmentSet unmarkedLosses) {
        this.locations = locations;
        this.nodes = nodes;
        this.unmarkedLosses = unmarkedLosses;
    }

    public void run(Catalog catalog, Pins pins, Progress progress) {
        progress.begin("checking manifests", 0);
        for (byte[] from = {}; from != null; progress.advance(0)) {
            byte[] start = from;
            from = pins.<byte @Nullable []>runProtected(() -> References.visitPage(catalog, start, this::check));
        }
    }

    private void check(References.Reference reference) {
        ManifestEntry root = reference.manifest();
        var readable = new AtomicBoolean(true);
        try {
            new SegmentWalk(nodes, locations).<RuntimeException>walk(root, 0, root.length(), (segment, from, to) -> {
                if (!isReadable(segment) && !isReadable(locations.require(segment.number()))) {
                    readable.set(false);
                }
            });
        } catch (DamagedException e) {
            readable.set(false);
        }
        if (!readable.get()) {
            references += reference.count();
            if (manifests.size() < MAX_MANIFESTS) {
                manifests.add(root);
            }
        }
    }

    private boolean isReadable(SegmentLocation segment) {
        boolean readable = true;
        // A location that is merely out of date, because it was moved or healed since, is not counted.
        if ((locations.isLost(segment) || unmarkedLosses.contains(segment.number()))
                && segment.equals(locations.find(segment.number()))) {
            lost.add(segment.number());
            readable = false;
        }
        for (long number : segment.bases()) {
            SegmentLocation base = locations.find(number);
            readable &= base != null && isReadable(base);
        }
        return readable;
    }

    /** How many lost segments something needs. */
    public long lostSegments() {
        return lost.size();
    }

    /** How many references lead to a manifest that cannot be read in full. */
    public long references() {
        return references;
    }

    public Set<ManifestEntry> manifests() {
        return manifests;
    }
}
