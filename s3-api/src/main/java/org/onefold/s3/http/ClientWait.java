package org.onefold.s3.http;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Tracks the read or write for which one request is waiting on its client. For use by one thread at a time, except
 * where noted.
 */
final class ClientWait {
    /** A client with less thread credit than this is too slow to be worth waiting for. */
    private static final long MIN_WAIT_NANOS = Duration.ofMillis(4).toNanos();

    private final ClientPace pace = new ClientPace(System::nanoTime);
    private CompletableFuture<?> awaited = CompletableFuture.completedFuture(true);

    /** Waits for {@code event} for as long as the client's thread credit lasts, and returns whether it completed. */
    boolean awaitBriefly(CompletableFuture<?> event) {
        if (event.isDone()) {
            return true;
        }
        awaited = event;
        pace.beginWait();
        try {
            long nanos = pace.threadCreditNanos();
            if (nanos < MIN_WAIT_NANOS) {
                return false;
            }
            event.get(nanos, TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } catch (ExecutionException e) {
            // The caller finds the failure in the event.
        }
        pace.endWait();
        return true;
    }

    /**
     * Runs {@code action} when the event that {@link #awaitBriefly} last gave up on completes. The action must not
     * block.
     */
    void onCompletion(Runnable action) {
        var unused = awaited.whenComplete((result, failure) -> {
            pace.endWait();
            action.run();
        });
    }

    void transferred(int bytes) {
        pace.transferred(bytes);
    }

    /** May be called from any thread. */
    Duration lag() {
        return pace.lag();
    }
}
