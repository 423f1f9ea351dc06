package org.onefold.server.history;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.onefold.engine.Census;
import org.onefold.engine.fault.StoreException;

/** Takes a census in the background, for requests that wait only briefly. One census runs at a time. Thread-safe. */
public final class BackgroundCensus {
    /**
     * A slower census is followed by a cooldown, so that an open console page cannot keep a large store constantly
     * busy.
     */
    static final Duration MAX_TIME_WITHOUT_COOLDOWN = Duration.ofMillis(250);

    private static final int COOLDOWN_FACTOR = 4;

    private final Supplier<Census> count;
    private final InstantSource clock;
    private CompletableFuture<Optional<Census>> running = CompletableFuture.completedFuture(Optional.empty());
    private volatile Instant cooldownEnd = Instant.MIN;

    public BackgroundCensus(Supplier<Census> count, InstantSource clock) {
        this.count = count;
        this.clock = clock;
    }

    /**
     * Returns a census that started after this call, or empty if none finishes within {@code maxWait}. A slower census
     * keeps running, and the engine caches its result.
     *
     * @throws StoreException if the census fails within {@code maxWait}
     */
    public Optional<Census> within(Duration maxWait) {
        long deadline = System.nanoTime() + maxWait.toNanos();
        try {
            // A census that is already running may have missed a recent write, so wait for it and use the next one.
            current().exceptionally(failure -> Optional.empty()).get(maxWait.toNanos(), TimeUnit.NANOSECONDS);
            return next().get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        } catch (ExecutionException e) {
            throw new StoreException(
                    "cannot compute the space usage: "
                            + requireNonNull(e.getCause()).getMessage(),
                    e);
        }
    }

    private synchronized CompletableFuture<Optional<Census>> current() {
        return running;
    }

    private synchronized CompletableFuture<Optional<Census>> next() {
        if (running.isDone()) {
            running = clock.instant().isBefore(cooldownEnd)
                    ? CompletableFuture.completedFuture(Optional.empty())
                    : CompletableFuture.supplyAsync(this::countAndStartCooldown, BackgroundCensus::startThread);
        }
        return running;
    }

    private Optional<Census> countAndStartCooldown() {
        Instant start = clock.instant();
        Census census = count.get();
        Duration took = Duration.between(start, clock.instant());
        if (took.compareTo(MAX_TIME_WITHOUT_COOLDOWN) > 0) {
            cooldownEnd = start.plus(took.multipliedBy(COOLDOWN_FACTOR + 1));
        }
        return Optional.of(census);
    }

    private static void startThread(Runnable task) {
        var thread = new Thread(task, "onefold-count");
        thread.setDaemon(true);
        thread.start();
    }
}
