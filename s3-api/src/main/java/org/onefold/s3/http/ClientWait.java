package org.onefold.s3.http;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The read or write of one request that is waiting for the client. One thread at a time, except where noted. */
final class ClientWait {
    /** A client that has earned less is so slow that waiting for it would be in vain. */
    private static final long MIN_WAIT_NANOS = Duration.ofMillis(4).toNanos();

    private final ClientPace pace = new ClientPace(System::nanoTime);
    private CompletableFuture<?> awaited = CompletableFuture.completedFuture(true);

    /** Waits for {@code event} as long as the client has earned, and returns whether it has happened. */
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

    /** Runs {@code action} once the event has happened that was last waited for in vain. It must not block. */
    void onCompletion(Runnable action) {
        var unused = awaited.whenComplete((result, failure) -> {
            pace.endWait();
            action.run();
        });
    }

    void transferred(int bytes) {
        pace.transferred(bytes);
    }

    /** Any thread may ask. */
    Duration lag() {
        return pace.lag();
    }
}
