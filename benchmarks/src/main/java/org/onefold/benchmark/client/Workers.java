package org.onefold.benchmark.client;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongPredicate;
import org.onefold.benchmark.process.BenchmarkException;

/** Runs numbered steps on several threads. */
public final class Workers {
    private Workers() {}

    /** Runs a fixed number of steps, and returns the steps per second. */
    public static double each(int threads, long steps, Step step) throws IOException {
        return run(threads, number -> number < steps, step);
    }

    /** Runs steps for a fixed time, and returns the steps per second. */
    public static double during(int threads, Duration time, Step step) throws IOException {
        long end = System.nanoTime() + time.toNanos();
        return run(threads, number -> System.nanoTime() - end < 0, step);
    }

    private static double run(int threads, LongPredicate wanted, Step step) throws IOException {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        var next = new AtomicLong();
        var done = new LongAdder();
        Callable<Boolean> worker = () -> {
            for (long number = next.getAndIncrement();
                    wanted.test(number) && !pool.isShutdown();
                    number = next.getAndIncrement()) {
                step.run(number);
                done.increment();
            }
            return true;
        };
        long start = System.nanoTime();
        try {
            var results = new ExecutorCompletionService<Boolean>(pool);
            Collections.nCopies(threads, worker).forEach(results::submit);
            for (int ended = 0; ended < threads; ended++) {
                results.take().get();
            }
            return done.sum() * 1e9 / (System.nanoTime() - start);
        } catch (ExecutionException e) {
            throw new BenchmarkException("a client failed: " + e.getCause());
        } catch (InterruptedException e) {
            throw BenchmarkException.interrupted();
        } finally {
            pool.shutdownNow();
        }
    }

    /** One request, or a few. */
    @FunctionalInterface
    public interface Step {
        void run(long number) throws IOException;
    }
}
