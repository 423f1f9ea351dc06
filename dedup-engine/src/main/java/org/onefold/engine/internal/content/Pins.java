package org.onefold.engine.internal.content;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.segment.SegmentSet;

/**
 * Protects from reclaim the data that is in use but has no reference, either not yet or no longer. Thread-safe.
 *
 * <p>Reclaim scans the references while they change, so it may miss one. A {@link Tracker} makes up for that: starting
 * before the scan, it records every new reference and everything that a {@link Hold} pins, even if that hold is closed
 * later.
 */
public final class Pins {
    private final Set<Hold> openHolds = new HashSet<>();
    private final Map<ManifestEntry, Integer> pinnedManifests = new HashMap<>();
    private Epoch epoch = new Epoch();
    private @Nullable Tracker tracker;

    public synchronized Hold hold() {
        var hold = new Hold();
        openHolds.add(hold);
        return hold;
    }

    /** Runs a short operation that follows references. Reclaim frees nothing that it can reach until it returns. */
    public <T extends @Nullable Object> T runProtected(Supplier<T> operation) {
        Epoch joinedEpoch;
        synchronized (this) {
            joinedEpoch = epoch;
            joinedEpoch.running++;
        }
        try {
            return operation.get();
        } finally {
            synchronized (this) {
                if (--joinedEpoch.running == 0 && !joinedEpoch.equals(epoch)) {
                    notifyAll();
                }
            }
        }
    }

    /** Call after committing a reference, within the {@link #runProtected} call that committed it. */
    public synchronized void recordReference(ManifestEntry root) {
        if (tracker != null && root instanceof ManifestEntry.Extent extent) {
            // Most objects are a single extent, which takes almost no memory in a segment set.
            tracker.segments.addRange(extent.first(), extent.end());
        } else if (tracker != null) {
            tracker.roots.add(root);
        }
    }

    /** Call before storing a manifest node, since an identical node may already be stored and be considered dead. */
    public synchronized void recordNode(ManifestEntry.Node node) {
        if (tracker != null) {
            tracker.nodes.add(node);
        }
    }

    /** Whether an open hold pins all the data of this manifest. */
    public synchronized boolean isPinned(ManifestEntry root) {
        return pinnedManifests.containsKey(root);
    }

    /** The manifest nodes that are pinned now. */
    public synchronized List<ManifestEntry.Node> pinnedNodes() {
        return openHolds.stream().flatMap(hold -> hold.nodes.stream()).toList();
    }

    /** Starts recording pins and new references for a reclaim round. Only one tracker may be open at a time. */
    public synchronized Tracker startTracking() {
        var started = new Tracker();
        for (Hold hold : openHolds) {
            started.segments.addAll(hold.segments);
            started.roots.addAll(hold.roots);
            hold.nodes.forEach(started.nodes::add);
        }
        tracker = started;
        return started;
    }

    private static final class Epoch {
        private int running;
    }

    /** A set of pins, which protect their data until the hold is closed, however long that takes. */
    public final class Hold implements AutoCloseable {
        private final SegmentSet segments = new SegmentSet();
        private final List<ManifestEntry> roots = new ArrayList<>();
        private final List<ManifestEntry.Node> nodes = new ArrayList<>();

        private final Set<ManifestEntry> manifests = new HashSet<>();

        private Hold() {}

        /**
         * Pins a segment and its bases, if it exists. Pin first, and look up the location afterwards.
         *
         * @return false if it is being freed, and must not be used
         */
        public boolean pin(long number) {
            synchronized (Pins.this) {
                if (tracker != null && tracker.blocked.contains(number)) {
                    return false;
                } else if (tracker != null) {
                    tracker.segments.add(number);
                }
                segments.add(number);
                return true;
            }
        }

        /**
         * Pins a manifest and all its data. The current {@link #runProtected} call must have found a reference to it.
         */
        public void pinContent(ManifestEntry root) {
            synchronized (Pins.this) {
                roots.add(root);
                recordReference(root);
                recordManifest(root);
            }
        }

        /** Records that this hold pins all the data of a manifest, so that a transaction may refer to it. */
        public void recordManifest(ManifestEntry root) {
            synchronized (Pins.this) {
                if (openHolds.contains(this) && manifests.add(root)) {
                    pinnedManifests.merge(root, 1, Integer::sum);
                }
            }
        }

        /** Pins a node that is about to be stored. Its children must already be pinned. */
        public void pinNode(ManifestEntry.Node node) {
            synchronized (Pins.this) {
                nodes.add(node);
                recordNode(node);
            }
        }

        @Override
        public void close() {
            synchronized (Pins.this) {
                openHolds.remove(this);
                manifests.forEach(
                        root -> pinnedManifests.computeIfPresent(root, (key, count) -> count == 1 ? null : count - 1));
                manifests.clear();
            }
        }
    }

    /** Records everything that is pinned or newly referenced during one reclaim round. */
    public final class Tracker implements AutoCloseable {
        private final SegmentSet segments = new SegmentSet();
        private final Set<ManifestEntry> roots = new HashSet<>();
        private final ManifestNodeSet nodes = new ManifestNodeSet();
        private SegmentSet blocked = new SegmentSet();

        private Tracker() {}

        /**
         * Waits for the {@link #runProtected} calls that are in progress, and then blocks new pins on {@code dead}.
         *
         * @return everything that was in use up to that point; the segments that it needs must not be freed
         */
        public InUse blockPinning(SegmentSet dead) {
            synchronized (Pins.this) {
                Epoch earlier = epoch;
                epoch = new Epoch();
                boolean interrupted = false;
                while (earlier.running > 0) {
                    try {
                        Pins.this.wait();
                    } catch (InterruptedException e) {
                        // Keep waiting: no later round would wait for these operations, and they are short.
                        interrupted = true;
                    }
                }
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
                blocked = dead.copy();
                return new InUse(segments.copy(), List.copyOf(roots));
            }
        }

        /**
         * Whether a node may have been built or pinned during this round. Call within the transaction that deletes it.
         */
        public boolean mayBeInUse(byte[] nodeKey) {
            synchronized (Pins.this) {
                return nodes.mayContain(nodeKey);
            }
        }

        @Override
        public void close() {
            synchronized (Pins.this) {
                tracker = null;
            }
        }
    }

    /** Pinned segments, some of which may not exist, and manifests that were pinned or newly referred to. */
    public record InUse(SegmentSet segments, List<ManifestEntry> roots) {
        public static InUse read(ByteSource source) {
            return new InUse(
                    SegmentSet.read(source),
                    Stream.generate(() -> ManifestEntry.read(source, 0))
                            .limit(source.count(source.remaining()))
                            .toList());
        }

        public ByteSink writeTo(ByteSink sink) {
            segments.writeTo(sink).varint(roots.size());
            roots.forEach(root -> root.writeTo(sink, 0));
            return sink;
        }
    }
}
