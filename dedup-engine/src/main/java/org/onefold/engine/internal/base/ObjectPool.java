package org.onefold.engine.internal.base;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A bounded pool of objects that are expensive to create. Do not wait for a client while using one. Thread-safe. */
public final class ObjectPool<T> {
    private final Supplier<T> factory;
    private final Semaphore permits;
    private final Deque<T> idle = new ConcurrentLinkedDeque<>();

    public ObjectPool(int max, Supplier<T> factory) {
        this.factory = factory;
        this.permits = new Semaphore(max);
    }

    public <R extends @Nullable Object> R use(Function<T, R> work) {
        permits.acquireUninterruptibly();
        try {
            T pooled = idle.pollFirst();
            T object = pooled != null ? pooled : factory.get();
            try {
                return work.apply(object);
            } finally {
                idle.addFirst(object);
            }
        } finally {
            permits.release();
        }
    }

    /** Removes each idle object and passes it to {@code dispose}. */
    public void drain(Consumer<T> dispose) {
        for (T object = idle.pollFirst(); object != null; object = idle.pollFirst()) {
            dispose.accept(object);
        }
    }
}
