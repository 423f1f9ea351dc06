package org.onefold.benchmark.speed;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.random.RandomGenerator;
import org.onefold.benchmark.client.LargeObject;
import org.onefold.benchmark.client.SignedClient;
import org.onefold.benchmark.onefold.OnefoldServer;
import org.onefold.benchmark.process.BenchmarkException;

/** Writes, edits, reads, lists and deletes a bounded set of objects in a bucket of its own, and checks what it reads. */
final class MixedClient {
    private static final int SMALL_KEYS = 1000;
    private static final int LARGE_KEYS = 2;
    private static final int LARGE_BYTES = 12 << 20;
    private static final int STEPS_PER_LARGE = 200;
    private static final Duration PAUSE = Duration.ofMillis(25);

    private final SignedClient client;
    private final String bucket;
    private final RandomGenerator random;
    private final byte[][] small = new byte[SMALL_KEYS][];
    private final byte[][] large = new byte[LARGE_KEYS][LARGE_BYTES];
    private long steps;

    /** Creates the client's bucket. Every fourth client uses deferred deduplication. */
    MixedClient(OnefoldServer server, int number) throws IOException {
        client = server.client();
        bucket = "/client-" + number;
        random = new SplittableRandom(number);
        client.put(bucket, new byte[0]);
        if (number % 4 == 3) {
            server.admin().send("PATCH", "buckets" + bucket, "{\"dedup\":\"deferred\"}");
        }
        Arrays.stream(large).forEach(bytes -> fillWithText(bytes, 0, LARGE_BYTES));
    }

    long steps() {
        return steps;
    }

    void step() throws IOException {
        int key = random.nextInt(SMALL_KEYS);
        String path = bucket + "/" + key;
        int choice = random.nextInt(20);
        if (++steps % STEPS_PER_LARGE == 0) {
            editLarge(random.nextInt(LARGE_KEYS));
        } else if (choice == 0) {
            client.get(bucket + "?list-type=2&max-keys=100");
        } else if (choice < 3) {
            client.delete(path);
            small[key] = new byte[0];
        } else if (choice < 11 || small[key] == null || small[key].length == 0) {
            small[key] = new byte[random.nextInt(1, 32 << 10)];
            fillWithText(small[key], 0, small[key].length);
            client.put(path, small[key]);
        } else if (!Arrays.equals(client.get(path), small[key])) {
            throw new BenchmarkException(path + " came back changed");
        }
        LockSupport.parkNanos(PAUSE.toNanos());
    }

    private void editLarge(int key) throws IOException {
        for (int edit = 0; edit < 50; edit++) {
            int length = edit == 0 ? 1 << 20 : random.nextInt(1, 200);
            fillWithText(large[key], random.nextInt(LARGE_BYTES - length), length);
        }
        var object = new LargeObject(client, bucket + "/large-" + key);
        object.put(ByteBuffer.wrap(large[key]));
        object.get(ByteBuffer.wrap(large[key]));
    }

    private void fillWithText(byte[] bytes, int offset, int length) {
        for (int i = offset; i < offset + length; i++) {
            bytes[i] = (byte) ('a' + random.nextInt(16));
        }
    }
}
