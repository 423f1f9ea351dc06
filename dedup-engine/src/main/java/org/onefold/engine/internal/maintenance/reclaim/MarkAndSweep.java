package org.onefold.engine.internal.maintenance.reclaim;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.GroupCommitter;
import org.onefold.engine.internal.catalog.TableScan;
import org.onefold.engine.internal.content.ManifestNodeSet;
import org.onefold.engine.internal.content.ManifestNodes;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.content.References;
import org.onefold.engine.internal.storage.SegmentEncoding;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.internal.storage.SegmentLocations;
import org.onefold.engine.job.Progress;
import org.onefold.engine.segment.SegmentSet;

/**
 * One round of finding the segments and manifest nodes that nothing needs, and removing them from the catalog. Not
 * thread-safe.
 */
final class MarkAndSweep implements AutoCloseable {
    private static final int DELETES_PER_TRANSACTION = 2048;

    private final Catalog catalog;
    private final GroupCommitter committer;
    private final SegmentLocations locations;
    private final ManifestNodes manifestNodes;
    private final ReclaimRound round;
    private final Consumer<MarkPoint> onPoint;
    private final LiveSet referred;

    /** Every segment that had a location when the round began. */
    final SegmentSet stored = new SegmentSet();

    /** The referenced segments, with their bases. */
    final SegmentSet needed = new SegmentSet();

    final SegmentSet dead = new SegmentSet();

    /** Takes ownership of the round, and closes it. */
    MarkAndSweep(
            Catalog catalog,
            GroupCommitter committer,
            SegmentLocations locations,
            ManifestNodes manifestNodes,
            ReclaimRound round,
            Consumer<MarkPoint> onPoint) {
        this.catalog = catalog;
        this.committer = committer;
        this.locations = locations;
        this.manifestNodes = manifestNodes;
        this.referred = new LiveSet(manifestNodes, new ManifestNodeSet());
        this.round = round;
        this.onPoint = onPoint;
    }

    long firstUnsealed() {
        return round.firstUnsealed();
    }

    /** The referenced segments, without their bases. */
    SegmentSet referenced() {
        return referred.segments;
    }

    /**
     * Finds the dead segments, and passes every stored segment to {@code visitor}. No dead segment can be pinned again
     * until this object is closed.
     */
    void mark(Consumer<SegmentLocation> visitor, Progress progress) {
        // Whatever was staged or referred to before the round began is in the catalog after this.
        committer.flush();
        locations.forEachVerified(location -> {
            stored.add(location.number());
            visitor.accept(location);
            progress.advance(0);
        });
        onPoint.accept(MarkPoint.BEFORE_REFERENCE_SCAN);
        References.forEach(catalog, reference -> {
            referred.add(reference.manifest());
            onPoint.accept(MarkPoint.AFTER_REFERENCE);
            progress.advance(0);
        });
        needed.addAll(referred.segments);
        locations.addBases(needed);
        dead.addAll(stored.without(needed));

        Pins.InUse inUse = round.blockPinning(dead);
        var used = new LiveSet(manifestNodes, referred.nodes);
        inUse.roots().forEach(used::add);

        used.segments.addAll(inUse.segments());
        used.segments.without(needed).forEach(this::keepAlive);
    }

    private void keepAlive(long number) {
        dead.remove(number);
        SegmentLocation location = locations.find(number);
        if (location != null) {
            location.bases().forEach(this::keepAlive);
        }
    }

    /** Removes the dead segments' locations, and passes each batch to {@code removed} once its removal is durable. */
    void removeSegments(Consumer<List<SegmentLocation>> removed) {
        // The deepest first: a crash must not leave a delta that an upload could match without its base.
        for (int depth = SegmentEncoding.Delta.MAX_DEPTH; depth >= 0; depth--) {
            int wanted = depth;
            List<SegmentLocation> batch = new ArrayList<>();
            var gone = new SegmentSet();
            locations.forEach(dead, location -> {
                if (location.depth() == wanted && batch.add(location) && batch.size() == DELETES_PER_TRANSACTION) {
                    remove(batch, gone, removed);
                }
            });
            remove(batch, gone, removed);
            dead.removeAll(gone);
        }
    }

    private void remove(List<SegmentLocation> batch, SegmentSet gone, Consumer<List<SegmentLocation>> removed) {
        if (!batch.isEmpty()) {
            committer.commit(writer -> {
                batch.forEach(location -> SegmentLocations.remove(writer, location.number()));
                return true;
            });
            batch.forEach(location -> gone.add(location.number()));
            removed.accept(List.copyOf(batch));
            batch.clear();
        }
    }

    void removeNodes() {
        Table table = EngineTables.MANIFEST_NODES;
        TableScan.forEachPage(catalog, table, page -> {
            List<byte[]> unreferred = page.stream()
                    .map(TableScan.Row::key)
                    .filter(key -> !referred.nodes.mayContain(key))
                    .toList();
            if (!unreferred.isEmpty()) {
                committer.commit(writer -> {
                    writer.prefetch(EngineTables.BUILT_NODES, unreferred);
                    unreferred.stream()
                            .filter(key -> !round.isNodeInUse(writer, key))
                            .forEach(key -> writer.delete(table, key));
                    return true;
                });
            }
        });
    }

    @Override
    public void close() {
        round.close();
    }
}
