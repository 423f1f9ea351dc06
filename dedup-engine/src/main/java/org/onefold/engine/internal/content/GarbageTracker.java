package org.onefold.engine.internal.content;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/** Tracks whether a reclaim might find garbage. When in doubt, the answer is yes. Thread-safe. */
public final class GarbageTracker {
    private final AtomicBoolean possible = new AtomicBoolean(true);
    private final Set<ManifestEntry> awaited = ConcurrentHashMap.newKeySet();

    /** Call after a reference was released, or data was stored that may never get one. */
    public void markPossible() {
        possible.set(true);
    }

    /** Call when a reclaim begins. */
    public void clear() {
        possible.set(false);
    }

    public boolean isPossible() {
        return possible.get();
    }

    /** Call when an upload has finished. */
    public void awaitReference(ManifestEntry root) {
        awaited.add(root);
    }

    public void recordReference(ManifestEntry root) {
        awaited.remove(root);
    }

    /** Call when a finished upload closes. If no reference to it was committed, its data is garbage. */
    public void stopAwaiting(ManifestEntry root) {
        if (awaited.remove(root)) {
            markPossible();
        }
    }
}
