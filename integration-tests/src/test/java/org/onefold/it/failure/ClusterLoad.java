package org.onefold.it.failure;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.onefold.it.rig.AdminClient;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.TestCluster;
import org.onefold.it.rig.Threads;

/**
 * Runs writers and continuous reclaims, sending each request to a random node. They continue after a 503 or a lost
 * connection.
 */
final class ClusterLoad implements AutoCloseable {
    static final String REFUSED = "503s";
    static final String BROKEN = "lost connections";
    private static final String RECLAIMS = "reclaims";
    private static final int WRITERS = 4;
    private static final int STEPS_TO_WAIT_FOR = 20;
    private static final Duration PAUSE = Duration.ofMillis(250);

    final EventCounts counters = new EventCounts();
    private final TestCluster nodes;
    private final List<RandomWriter> writers;
    private final CompletableFuture<?> clients;
    private volatile boolean stopped;
    private volatile Throwable failure;

    ClusterLoad(TestCluster nodes) {
        this.nodes = nodes;
        writers = IntStream.range(0, WRITERS)
                .mapToObj(i -> new RandomWriter("writer-" + i + "/", i, counters))
                .toList();
        clients = CompletableFuture.runAsync(
                () -> Threads.runConcurrently(WRITERS + 1, this::run), task -> new Thread(task).start());
    }

    private boolean run(int client) {
        var random = new SplittableRandom(client);
        while (!stopped) {
            List<ServerProcess> all = nodes.all();
            TestBucket bucket = TestBucket.on(all.get(random.nextInt(all.size())));
            try {
                if (client == WRITERS) {
                    reclaim(bucket.server());
                } else {
                    writers.get(client).expectedObjects.resolve(bucket);
                    writers.get(client).step(bucket);
                }
            } catch (RawResponse.Unavailable e) {
                retryLater(REFUSED);
            } catch (RuntimeException | AssertionError e) {
                if (!(e.getCause() instanceof IOException)) {
                    failure = e;
                    stopped = true;
                }
                retryLater(BROKEN);
            }
        }
        return true;
    }

    private void retryLater(String why) {
        counters.add(why);
        LockSupport.parkNanos(PAUSE.toNanos());
    }

    private void reclaim(ServerProcess node) {
        JsonNode report = AdminClient.parse(node.admin()
                        .send("POST", "/api/v1/jobs/reclaim?wait=true")
                        .body())
                .path("report");
        if (report.isObject()) {
            counters.add(RECLAIMS);
            counters.add(WriteLoad.FREED, report.get("freedBytes").asLong());
            counters.add("packs compacted", report.get("compactedPacks").asLong());
        } else {
            retryLater("reclaims that failed");
        }
    }

    /** Returns once writes and a reclaim have succeeded since the call. */
    void awaitProgress() {
        long steps = counters.get(RandomWriter.STEPS) + STEPS_TO_WAIT_FOR;
        long reclaims = counters.get(RECLAIMS);
        await("the load goes on", () -> counters.get(RandomWriter.STEPS) >= steps && counters.get(RECLAIMS) > reclaims);
    }

    void await(String what, BooleanSupplier condition) {
        Threads.until(what, () -> failure != null || condition.getAsBoolean());
        if (failure != null) {
            throw new AssertionError("a client has failed", failure);
        }
    }

    /** Stops the load, and asserts that the bucket holds exactly what was acknowledged. */
    void verify(TestBucket bucket) {
        close();
        clients.join();
        await("it has stopped", () -> true);
        RandomWriter.verify(writers, bucket);
    }

    @Override
    public void close() {
        stopped = true;
    }
}
