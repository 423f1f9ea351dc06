package org.onefold.it.rig;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs tasks concurrently, and waits for conditions. */
public final class Threads {
    private static final Duration MAX_WAIT = Duration.ofMinutes(2);

    private Threads() {}

    /** Runs the task for 0 to {@code count - 1}, each on its own thread, released together. */
    public static <T> List<T> runConcurrently(int count, IntFunction<T> task) {
        ExecutorService threads = Executors.newFixedThreadPool(count);
        var start = new CyclicBarrier(count);
        try {
            List<Future<T>> results = IntStream.range(0, count)
                    .mapToObj(i -> threads.submit(() -> {
                        start.await();
                        return task.apply(i);
                    }))
                    .toList();
            return results.stream().map(result -> Unchecked.<T>get(result::get)).toList();
        } finally {
            threads.shutdownNow();
        }
    }

    public static void until(String what, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > MAX_WAIT.toNanos()) {
                throw new AssertionError("gave up waiting until " + what);
            }
            LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
        }
    }
}
