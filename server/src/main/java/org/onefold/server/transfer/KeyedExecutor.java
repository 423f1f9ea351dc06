package org.onefold.server.transfer;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on a few threads. Tasks with the same key run one at a time, in order. Only one thread may submit tasks.
 */
final class KeyedExecutor implements AutoCloseable {
    private static final int WORKERS = 4;
    private static final int MAX_WAITING = 256;

    private final List<ExecutorService> workers =
            Stream.generate(Executors::newSingleThreadExecutor).limit(WORKERS).toList();
    private final Semaphore queueSlots = new Semaphore(MAX_WAITING);
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    /** Submits a task, and blocks while the queue is full. */
    void run(String key, Runnable task) {
        queueSlots.acquireUninterruptibly();
        workers.get(Math.floorMod(key.hashCode(), WORKERS)).execute(() -> {
            try {
                task.run();
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            } finally {
                queueSlots.release();
            }
        });
    }

    /** Waits for all tasks, and throws if any of them threw. */
    @Override
    public void close() {
        queueSlots.acquireUninterruptibly(MAX_WAITING);
        workers.forEach(ExecutorService::shutdown);
        if (failure.get() != null) {
            throw new IllegalStateException("a transfer failed", failure.get());
        }
    }
}
