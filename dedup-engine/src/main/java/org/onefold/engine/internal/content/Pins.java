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
 * All that is in use without being referred to yet, or any more. Thread-safe.
 *
 * <p>Reclaim walks the references while they change, so it may miss one. A {@link Tracker} makes up for that: from
 * before the walk it gathers every new reference and all that any {@link Hold} pins, even one that has closed since.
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

    /** Runs a short step that follows references. Nothing that it can find is freed before it returns. */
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

    /** Call once a reference has been committed, within the step that committed it. */
    public synchronized void recordReference(ManifestEntry root) {
        if (tracker != null && root instanceof ManifestEntry.Extent extent) {
            // Most objects are one extent, and as bits they take next to nothing.
            tracker.segments.addRange(extent.first(), extent.end());
        } else if (tracker != null) {
            tracker.roots.add(root);
        }
    }

    /** Call before a manifest node is stored, which may be one that is stored already and dead. */
    public synchronized void recordNode(ManifestEntry.Node node) {
        if (tracker != null) {
            tracker.nodes.add(node);
        }
    }

    /** Whether an open hold keeps all that this manifest needs. */
    public synchronized boolean isPinned(ManifestEntry root) {
        return pinnedManifests.containsKey(root);
    }

    /** The manifest nodes that are pinned now. */
    public synchronized List<ManifestEntry.Node> pinnedNodes() {
        return openHolds.stream().flatMap(hold -> hold.nodes.stream()).toList();
    }

    /** Starts to gather. One at a time. */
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

    /** Keeps things until it is closed, however long that takes. */
    public final class Hold implements AutoCloseable {
        private final SegmentSet segments = new SegmentSet();
        private final List<ManifestEntry> roots = new ArrayList<>();
        private final List<ManifestEntry.Node> nodes = new ArrayList<>();

        private final Set<ManifestEntry> manifests = new HashSet<>();

        private Hold() {}

        /**
         * Keeps a segment and its bases, if it exists: pin first, and then look for its location.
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

        /** Keeps a manifest that the current step has found referred to, with all that it needs. */
        public void pinContent(ManifestEntry root) {
            synchronized (Pins.this) {
                roots.add(root);
                recordReference(root);
                recordManifest(root);
            }
        }

        /** Records that this hold keeps all that a manifest needs, so that a transaction may refer to it. */
        public void recordManifest(ManifestEntry root) {
            synchronized (Pins.this) {
                if (openHolds.contains(this) && manifests.add(root)) {
                    pinnedManifests.merge(root, 1, Integer::sum);
                }
            }
        }

        /** Keeps a node that is about to be stored. What it lists must be pinned already. */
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

    /** One round of reclaim's view. */
    public final class Tracker implements AutoCloseable {
        private final SegmentSet segments = new SegmentSet();
        private final Set<ManifestEntry> roots = new HashSet<>();
        private final ManifestNodeSet nodes = new ManifestNodeSet();
        private SegmentSet blocked = new SegmentSet();

        private Tracker() {}

        /**
         * Waits for the steps that began before this call, and then bars {@code dead} from being pinned.
         *
         * @return what was in use up to then; whatever that needs is not dead after all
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
                        // No later round would wait for these steps, and they are short.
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

        /** Whether a node has been built since this began, or is held. Ask within the transaction that deletes it. */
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
