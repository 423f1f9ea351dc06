package org.onefold.server.transfer;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a few tasks at once; those for one key one after another, in order. Only one thread may hand it tasks. */
final class KeyedExecutor implements AutoCloseable {
    private static final int LANES = 4;
    private static final int MAX_WAITING = 256;

    private final List<ExecutorService> lanes =
            Stream.generate(Executors::newSingleThreadExecutor).limit(LANES).toList();
    private final Semaphore room = new Semaphore(MAX_WAITING);
    private final AtomicReference<@Nullable Throwable> fault = new AtomicReference<>();

    /** Waits while too many tasks do. */
    void run(String key, Runnable task) {
        room.acquireUninterruptibly();
        lanes.get(Math.floorMod(key.hashCode(), LANES)).execute(() -> {
            try {
                task.run();
            } catch (RuntimeException | Error e) {
                fault.compareAndSet(null, e);
            } finally {
                room.release();
            }
        });
    }

    /** Waits for all tasks, and throws if one has. */
    @Override
    public void close() {
        room.acquireUninterruptibly(MAX_WAITING);
        lanes.forEach(ExecutorService::shutdown);
        if (fault.get() != null) {
            throw new IllegalStateException("a transfer failed", fault.get());
        }
    }
}
