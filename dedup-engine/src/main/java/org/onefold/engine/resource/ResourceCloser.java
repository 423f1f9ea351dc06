package org.onefold.engine.resource;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.onefold.engine.internal.Internal;

/** Closes things in the opposite order of their opening, each even if an earlier one fails. Thread-safe. */
@Internal
public final class ResourceCloser implements AutoCloseable {
    private final Deque<Runnable> closers = new ConcurrentLinkedDeque<>();

    public void add(Runnable closer) {
        closers.push(closer);
    }

    @Override
    public void close() {
        Runnable closer = closers.poll();
        if (closer != null) {
            try {
                closer.run();
            } finally {
                close();
            }
        }
    }
}
