package org.onefold.benchmark.settings;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.onefold.benchmark.client.SignedClient;
import org.onefold.benchmark.process.BenchmarkException;

/** A client that overwrites a small object and reads it back, over and over, until it is stopped. */
final class BackgroundClient {
    private static final int OBJECT_BYTES = 4 << 10;

    private final AtomicBoolean stopped = new AtomicBoolean();
    private final FutureTask<LongSummaryStatistics> task;

    BackgroundClient(SignedClient client, String path, Duration pause) {
        task = new FutureTask<>(() -> {
            var nanos = new LongSummaryStatistics();
            var random = new SplittableRandom(1);
            byte[] bytes = new byte[OBJECT_BYTES];
            while (!stopped.get()) {
                random.nextBytes(bytes);
                long start = System.nanoTime();
                client.put(path, bytes);
                nanos.accept(System.nanoTime() - start);
                if (!Arrays.equals(client.get(path), bytes)) {
                    throw new BenchmarkException(path + " came back changed");
                }
                Thread.sleep(pause.toMillis());
            }
            return nanos;
        });
        var thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns how long its writes took, in nanoseconds. */
    LongSummaryStatistics stop() throws IOException {
        stopped.set(true);
        try {
            return task.get();
        } catch (ExecutionException e) {
            throw new BenchmarkException("a client failed meanwhile: " + e.getCause());
        } catch (InterruptedException e) {
            throw BenchmarkException.interrupted();
        }
    }
}
