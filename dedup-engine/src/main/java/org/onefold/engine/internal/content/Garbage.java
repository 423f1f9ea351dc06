package org.onefold.engine.internal.content;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/** Whether a reclaim might find something. It errs on the side of yes. Thread-safe. */
public final class Garbage {
    private final AtomicBoolean possible = new AtomicBoolean(true);
    private final Set<Piece> awaited = ConcurrentHashMap.newKeySet();

    /** Call after a reference has gone, or data was stored that may never get one. */
    public void note() {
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
    public void awaitReference(Piece root) {
        awaited.add(root);
    }

    public void noteReference(Piece root) {
        awaited.remove(root);
    }

    /** Call when a finished upload closes. If no reference came, its data is garbage. */
    public void stopAwaiting(Piece root) {
        if (awaited.remove(root)) {
            note();
        }
    }
}
