package org.onefold.benchmark.speed;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import org.onefold.benchmark.client.LargeObject;
import org.onefold.benchmark.client.SmallObjects;
import org.onefold.benchmark.client.Workers;
import org.onefold.benchmark.process.Tool;

/** One round of large and small objects, the same for every server. */
final class Workload {
    private static final int LARGE_BYTES = 512 << 20;
    private static final int SHIFT_BYTES = 13;
    private static final Duration SMALL_TIME = Duration.ofSeconds(3);

    private final byte[] bytes = new byte[SHIFT_BYTES + LARGE_BYTES];
    private int round;

    /** Makes new data. */
    void nextRound() {
        round++;
        new SplittableRandom().nextBytes(bytes);
    }

    ByteBuffer data() {
        return ByteBuffer.wrap(bytes, SHIFT_BYTES, LARGE_BYTES);
    }

    void run(ServerUnderTest server) throws IOException {
        String prefix = server.bucket + "/" + round;
        var first = new LargeObject(server.client, prefix + "-new");
        server.measureBytes("PUT, new data", LARGE_BYTES, () -> first.put(data()));
        syncDisks();
        server.measureBytes(
                "PUT, shifted",
                bytes.length,
                () -> new LargeObject(server.client, prefix + "-shifted").put(ByteBuffer.wrap(bytes)));
        syncDisks();
        server.measureBytes("GET", LARGE_BYTES, () -> first.get(data()));

        runSmall(server, prefix);
    }

    /** Warms a server up. On two cores a JVM takes over a minute to compile the code path of a small request. */
    static void warmUp(ServerUnderTest server, Duration time) throws IOException {
        Workers.during(1, time, number -> runSmall(server, server.bucket + "/warm-" + number));
    }

    private static void runSmall(ServerUnderTest server, String prefix) throws IOException {
        var small = new SmallObjects(server.client, prefix + "-small-");
        var count = new LongAdder();
        server.record("PUT 4 KiB, /s", Workers.during(SmallObjects.CONNECTIONS, SMALL_TIME, number -> {
            small.put(number);
            count.increment();
        }));
        syncDisks();
        // Each thread may have taken one of the last numbers without storing it.
        long stored = count.sum() - SmallObjects.CONNECTIONS;
        server.record(
                "GET 4 KiB, /s",
                Workers.during(SmallObjects.CONNECTIONS, SMALL_TIME, number -> small.get(number % stored)));
    }

    /** Flushes the page cache, so that one server's unsynced writes do not slow down the next measurement. */
    static void syncDisks() throws IOException {
        new Tool("sync", "coreutils").with().run();
    }

    /** Writes the data to a file, with a sync after each 8 MiB. Returns the bytes per second. */
    double writeSynced(Path file) throws IOException {
        int step = 8 << 20;
        long start = System.nanoTime();
        try (var out = new FileOutputStream(file.toFile())) {
            for (int done = 0; done < LARGE_BYTES; done += step) {
                out.write(bytes, done, step);
                out.getFD().sync();
            }
        }
        double rate = LARGE_BYTES * 1e9 / (System.nanoTime() - start);
        Files.delete(file);
        return rate;
    }
}
