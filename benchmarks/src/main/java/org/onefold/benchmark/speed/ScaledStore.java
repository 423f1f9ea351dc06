package org.onefold.benchmark.speed;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.onefold.benchmark.client.LargeObject;
import org.onefold.benchmark.client.SmallObjects;
import org.onefold.benchmark.client.Workers;
import org.onefold.benchmark.file.Checkout;
import org.onefold.benchmark.onefold.BenchmarkStore;
import org.onefold.benchmark.onefold.OnefoldServer;
import org.onefold.benchmark.process.Tool;

/** A server with 512 MB of heap on a store of a given size, and its measurements. Not thread-safe. */
final class ScaledStore implements AutoCloseable {
    private static final Map<String, String> SETTINGS =
            Map.of("JDK_JAVA_OPTIONS", "-Xmx512m", "ONEFOLD_SEGMENT_SIZE", "4K", "ONEFOLD_RECLAIM_EVERY", "off");
    private static final int SEGMENTS_PER_OBJECT = 5;
    private static final int FILLER_BYTES = 256 << 20;

    /** Enough to fill one batch of the index, so that the measurement includes writing that batch. */
    private static final int FILLERS_PER_UPLOAD = 7;

    /** Small enough that most index lookups are the first to touch their page. */
    private static final int COLD_BYTES = 32 << 20;

    private static final Duration TIME = Duration.ofSeconds(2);

    final ServerUnderTest results;
    private final BenchmarkStore store;
    private final long objects;
    private final byte[] filler = new byte[FILLER_BYTES];
    private OnefoldServer server;
    private LargeObject lastFiller;

    ScaledStore(Path scratch, long objects) throws IOException {
        this.objects = objects;
        store = BenchmarkStore.in(scratch, "store-" + objects, Checkout.JAR, SETTINGS);
        server = store.start();
        results = new ServerUnderTest("%,d objects".formatted(objects), server.client(), null);
        lastFiller = newLarge();
    }

    void fill() throws IOException {
        System.err.println("filling a store with " + results.name);
        Workers.each(4 * SmallObjects.CONNECTIONS, objects, small()::put);
        while (segments() < SEGMENTS_PER_OBJECT * objects) {
            putFiller(FILLER_BYTES);
        }
    }

    void measureRequests() throws IOException {
        results.measureBytes("GET", FILLER_BYTES, () -> lastFiller.get(ByteBuffer.wrap(filler)));
        SmallObjects small = small();
        results.record(
                "GET 4 KiB, /s",
                Workers.during(
                        SmallObjects.CONNECTIONS,
                        TIME,
                        number -> small.get(ThreadLocalRandom.current().nextLong(objects))));
        results.record("pages of 1,000 keys, /s", Workers.during(1, TIME, number -> listSomewhere()));
        // New keys, scattered among the existing ones.
        results.record(
                "PUT 4 KiB, /s",
                Workers.during(
                        SmallObjects.CONNECTIONS,
                        TIME,
                        number -> small.put(ThreadLocalRandom.current().nextLong(objects, Long.MAX_VALUE))));
        results.record("a bucket's figures after those, s", seconds(once -> requestStatistics()));
    }

    void measureReclaim() throws IOException {
        // Create garbage, so that the reclaim has something to delete.
        server.client()
                .put(results.bucket + "/replaced", UUID.randomUUID().toString().getBytes(US_ASCII));
        results.record("reclaim, s", seconds(once -> server.admin().reclaim()));
    }

    void measureUpload() throws IOException {
        double seconds = 0;
        for (int count = 0; count < FILLERS_PER_UPLOAD; count++) {
            seconds += FILLER_BYTES / putFiller(FILLER_BYTES);
        }
        results.record("PUT, MB/s", FILLERS_PER_UPLOAD * (FILLER_BYTES / 1e6) / seconds);
    }

    /** Measures startup times. Call it once, after all other measurements. */
    void measureStarts() throws IOException {
        double segments = segments();
        Path index = store.data().resolve("lmdb/index.mdb");
        results.record("segments at the end", segments);
        results.record("index, bytes per segment", Files.size(index) / segments);
        results.record("catalog, bytes per segment", Files.size(index.resolveSibling("catalog.mdb")) / segments);
        server.process().kill();
        results.record("start after kill -9, s", seconds(once -> server = store.start()));
        server.close();
        results.record("start, s", seconds(once -> server = store.start()));
        results.record("the first figures after it, s", seconds(once -> requestStatistics()));
        // Let the index catch up in the background first, or that work would count towards the next upload's time.
        Workers.during(1, Duration.ofMinutes(1), number -> putFiller(COLD_BYTES));
        server.close();
        new Tool("dd", "coreutils")
                .with("if=" + index, "iflag=nocache", "count=0")
                .run();
        server = store.start();
        LargeObject repeated = newLarge();
        Workers.during(1, Duration.ofSeconds(15), number -> repeated.put(ByteBuffer.wrap(filler, 0, 1 << 20)));
        results.record("PUT with none of the index in memory, MB/s", putFiller(COLD_BYTES) / 1e6);
    }

    private double putFiller(int bytes) throws IOException {
        new SplittableRandom().nextBytes(filler);
        lastFiller = newLarge();
        return lastFiller.put(ByteBuffer.wrap(filler, 0, bytes));
    }

    private LargeObject newLarge() {
        return new LargeObject(server.client(), results.bucket + "/large-" + UUID.randomUUID());
    }

    private SmallObjects small() {
        return new SmallObjects(server.client(), results.bucket + "/");
    }

    private void listSomewhere() throws IOException {
        int start = ThreadLocalRandom.current().nextInt(0xf000);
        server.client().get(results.bucket + "?list-type=2&start-after=" + "%04x".formatted(start));
    }

    private void requestStatistics() throws IOException {
        server.admin().send("GET", "buckets" + results.bucket, "");
    }

    private double segments() throws IOException {
        return server.admin().metric("onefold_segments_new_total");
    }

    private static double seconds(Workers.Step step) throws IOException {
        long start = System.nanoTime();
        step.run(0);
        return (System.nanoTime() - start) / 1e9;
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
