package org.onefold.benchmark.speed;

import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.onefold.benchmark.client.LargeObject;
import org.onefold.benchmark.client.SmallObjects;
import org.onefold.benchmark.client.Workers;
import org.onefold.benchmark.onefold.OnefoldServer;

/** How long small requests take while a large upload and reclaims are running. */
final class BusyLatency {
    private static final Duration TIME = Duration.ofSeconds(10);
    private static final int SMALL_CLIENTS = 2;

    private BusyLatency() {}

    static void measure(OnefoldServer server, ServerUnderTest results, Workload workload) throws IOException {
        var small = new SmallObjects(results.client, results.bucket + "/busy-");
        var large = new LargeObject(results.client, results.bucket + "/busy");
        Queue<Long> puts = new ConcurrentLinkedQueue<>();
        Queue<Long> gets = new ConcurrentLinkedQueue<>();
        Workers.each(3, 3, role -> {
            if (role == 0) {
                // Each upload turns the previous one into garbage.
                Workers.during(1, TIME, number -> {
                    workload.nextRound();
                    large.put(workload.data());
                });
            } else if (role == 1) {
                Workers.during(1, TIME, number -> server.admin().reclaim());
            } else {
                Workers.during(SMALL_CLIENTS, TIME, number -> {
                    long start = System.nanoTime();
                    small.put(number);
                    long middle = System.nanoTime();
                    small.get(number);
                    puts.add(middle - start);
                    gets.add(System.nanoTime() - middle);
                });
            }
        });
        results.record("PUT 4 KiB while busy, 99th percentile, ms", percentile(puts));
        results.record("GET 4 KiB while busy, 99th percentile, ms", percentile(gets));
    }

    private static double percentile(Collection<Long> nanos) {
        return nanos.stream()
                        .sorted()
                        .skip(nanos.size() * 99L / 100)
                        .findFirst()
                        .orElseThrow()
                / 1e6;
    }
}
