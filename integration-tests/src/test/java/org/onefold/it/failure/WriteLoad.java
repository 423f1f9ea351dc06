package org.onefold.it.failure;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.Threads;

/** Runs writers and continuous reclaims concurrently until the server is killed. It can be reused after a restart. */
final class WriteLoad {
    static final String FREED = "bytes freed by reclaims";

    private static final int WRITERS = 4;
    private static final int MIN_STEPS = 30;
    private static final int MAX_DELAY_MILLIS = 800;

    final EventCounts counters = new EventCounts();

    private final RandomGenerator random;
    private final List<RandomWriter> writers;
    private volatile boolean killed;

    WriteLoad(RandomGenerator random) {
        this.random = random;
        this.writers = IntStream.range(0, WRITERS)
                .mapToObj(i -> new RandomWriter("writer-" + i + "/", random.nextLong(), counters))
                .toList();
    }

    /** Kills the server at a random moment, but not before it has done some work, however slow the machine. */
    void runAndKill(TestBucket bucket) {
        killed = false;
        long steps = counters.get(RandomWriter.STEPS) + MIN_STEPS;
        var clients = new ArrayList<Runnable>();
        writers.forEach(writer -> clients.add(() -> writer.step(bucket)));
        clients.add(() -> reclaim(bucket.server()));
        var failed = new AtomicBoolean();
        Threads.runConcurrently(clients.size() + 1, i -> {
            if (i > 0) {
                repeat(clients.get(i - 1), failed);
                return i;
            }
            try {
                Threads.until("the load has begun", () -> failed.get() || counters.get(RandomWriter.STEPS) >= steps);
                LockSupport.parkNanos(
                        Duration.ofMillis(random.nextInt(MAX_DELAY_MILLIS)).toNanos());
            } finally {
                killed = true;
                bucket.server().close();
            }
            return i;
        });
        counters.add("kills under load");
    }

    private void repeat(Runnable step, AtomicBoolean failed) {
        try {
            while (true) {
                step.run();
            }
        } catch (RuntimeException | AssertionError e) {
            if (!killed) {
                failed.set(true);
                throw e;
            }
        }
    }

    private void reclaim(ServerProcess server) {
        JsonNode report = new JobClient(server).reclaim();
        counters.add("reclaims");
        counters.add(FREED, report.get("freedBytes").asLong());
        counters.add("packs compacted", report.get("compactedPacks").asLong());
        counters.add("segments folded", report.get("foldedSegments").asLong());
    }

    /** Asserts that the bucket holds exactly what was acknowledged. */
    void verify(TestBucket bucket) {
        RandomWriter.verify(writers, bucket);
    }
}
