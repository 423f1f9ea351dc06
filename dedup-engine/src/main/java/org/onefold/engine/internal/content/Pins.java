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
 * <p>Reclaim walks the references while they change, so it may miss one. A {@link Watch} makes up for that: from
 * before the walk it gathers every new reference and all that any {@link Hold} pins, even one that has closed since.
 */
public final class Pins {
    private final Set<Hold> open = new HashSet<>();
    private final Map<ManifestEntry, Integer> heldManifests = new HashMap<>();
    private Steps steps = new Steps();
    private @Nullable Watch watch;

    public synchronized Hold hold() {
        var hold = new Hold();
        open.add(hold);
        return hold;
    }

    /** Runs a short step that follows references. Nothing that it can find is freed before it returns. */
    public <T extends @Nullable Object> T during(Supplier<T> step) {
        Steps own;
        synchronized (this) {
            own = steps;
            own.running++;
        }
        try {
            return step.get();
        } finally {
            synchronized (this) {
                if (--own.running == 0 && !own.equals(steps)) {
                    notifyAll();
                }
            }
        }
    }

    /** Call once a reference has been committed, within the step that committed it. */
    public synchronized void noteReference(ManifestEntry root) {
        if (watch != null && root instanceof ManifestEntry.Extent extent) {
            // Most objects are one extent, and as bits they take next to nothing.
            watch.segments.addRange(extent.first(), extent.end());
        } else if (watch != null) {
            watch.roots.add(root);
        }
    }

    /** Call before a manifest node is stored, which may be one that is stored already and dead. */
    public synchronized void noteNode(ManifestEntry.Node node) {
        if (watch != null) {
            watch.nodes.add(node);
        }
    }

    /** Whether an open hold keeps all that this manifest needs. */
    public synchronized boolean isHeld(ManifestEntry root) {
        return heldManifests.containsKey(root);
    }

    /** The manifest nodes that are pinned now. */
    public synchronized List<ManifestEntry.Node> heldNodes() {
        return open.stream().flatMap(hold -> hold.nodes.stream()).toList();
    }

    /** Starts to gather. One at a time. */
    public synchronized Watch watch() {
        var started = new Watch();
        for (Hold hold : open) {
            started.segments.addAll(hold.segments);
            started.roots.addAll(hold.roots);
            hold.nodes.forEach(started.nodes::add);
        }
        watch = started;
        return started;
    }

    private static final class Steps {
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
                if (watch != null && watch.condemned.contains(number)) {
                    return false;
                } else if (watch != null) {
                    watch.segments.add(number);
                }
                segments.add(number);
                return true;
            }
        }

        /** Keeps a manifest that the current step has found referred to, with all that it needs. */
        public void pinContent(ManifestEntry root) {
            synchronized (Pins.this) {
                roots.add(root);
                noteReference(root);
                noteManifest(root);
            }
        }

        /** Records that this hold keeps all that a manifest needs, so that a transaction may refer to it. */
        public void noteManifest(ManifestEntry root) {
            synchronized (Pins.this) {
                if (open.contains(this) && manifests.add(root)) {
                    heldManifests.merge(root, 1, Integer::sum);
                }
            }
        }

        /** Keeps a node that is about to be stored. What it lists must be pinned already. */
        public void pinNode(ManifestEntry.Node node) {
            synchronized (Pins.this) {
                nodes.add(node);
                noteNode(node);
            }
        }

        @Override
        public void close() {
            synchronized (Pins.this) {
                open.remove(this);
                manifests.forEach(
                        root -> heldManifests.computeIfPresent(root, (key, count) -> count == 1 ? null : count - 1));
                manifests.clear();
            }
        }
    }

    /** One round of reclaim's view. */
    public final class Watch implements AutoCloseable {
        private final SegmentSet segments = new SegmentSet();
        private final Set<ManifestEntry> roots = new HashSet<>();
        private final ManifestNodeSet nodes = new ManifestNodeSet();
        private SegmentSet condemned = new SegmentSet();

        private Watch() {}

        /**
         * Waits for the steps that began before this call, and then bars {@code dead} from being pinned.
         *
         * @return what was in use up to then; whatever that needs is not dead after all
         */
        public InUse condemn(SegmentSet dead) {
            synchronized (Pins.this) {
                Steps earlier = steps;
                steps = new Steps();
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
                condemned = dead.copy();
                return new InUse(segments.copy(), List.copyOf(roots));
            }
        }

        /** Whether a node has been built since this began, or is held. Ask within the transaction that deletes it. */
        public boolean mayHaveBuilt(byte[] nodeKey) {
            synchronized (Pins.this) {
                return nodes.mayContain(nodeKey);
            }
        }

        @Override
        public void close() {
            synchronized (Pins.this) {
                watch = null;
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
