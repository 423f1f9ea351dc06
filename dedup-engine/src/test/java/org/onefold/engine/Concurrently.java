package org.onefold.engine;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Runs tasks at the same moment, each on a thread of its own. */
public final class Concurrently {
    private Concurrently() {}

    /**
     * Runs {@code task} with each number from 0 up to {@code threads}, and returns the results. Throws if any task
     * does.
     */
    public static <T> List<T> run(int threads, IntFunction<T> task) {
        var start = new Phaser(threads);
        List<CompletableFuture<T>> results = IntStream.range(0, threads)
                .mapToObj(thread -> start(() -> {
                    start.arriveAndAwaitAdvance();
                    return task.apply(thread);
                }))
                .toList();
        return results.stream().map(CompletableFuture::join).toList();
    }

    /** Starts one task. Its future times out, so that a stuck task cannot hang the build. */
    public static <T> CompletableFuture<T> start(Supplier<T> task) {
        return CompletableFuture.supplyAsync(task, work -> {
                    var thread = new Thread(work);
                    thread.setDaemon(true);
                    thread.start();
                })
                .orTimeout(2, TimeUnit.MINUTES);
    }

    /** Waits until another thread makes the condition true. */
    public static void until(BooleanSupplier condition) {
        for (long start = System.nanoTime(); !condition.getAsBoolean(); LockSupport.parkNanos(5_000_000)) {
            if (System.nanoTime() - start > Duration.ofMinutes(1).toNanos()) {
                throw new AssertionError("gave up waiting");
            }
        }
    }
}
