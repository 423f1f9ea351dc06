package org.onefold.it.failure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawUpload;

/** A client that changes its own keys at random, and records what was acknowledged. Not thread-safe. */
final class RandomWriter {
    static final String STEPS = "acknowledged operations";

    private static final int KEYS = 30;
    private static final byte[] FULL_PART = new byte[5 << 20];

    final ExpectedObjects expectedObjects;

    private final String prefix;
    private final RandomGenerator random;
    private final ContentGenerator contents;
    private final EventCounts counters;
    private long serial;

    RandomWriter(String prefix, long seed, EventCounts counters) {
        this.prefix = prefix;
        this.random = new SplittableRandom(seed);
        this.contents = new ContentGenerator(random);
        this.expectedObjects = new ExpectedObjects(counters);
        this.counters = counters;
    }

    /** Asserts that the bucket holds exactly what was acknowledged to these writers. */
    static void verify(List<RandomWriter> writers, TestBucket bucket) {
        writers.forEach(writer -> writer.expectedObjects.verify(bucket));
        assertThat(bucket.keys())
                .containsExactlyInAnyOrderElementsOf(writers.stream()
                        .flatMap(writer -> writer.expectedObjects.presentKeys().stream())
                        .toList());
    }

    void step(TestBucket bucket) {
        String key = nextKey();
        String other = prefix + random.nextInt(KEYS);
        ExpectedObjects.Entry source = expectedObjects.get(other);
        switch (random.nextInt(10)) {
            case 0, 1 -> {
                expectedObjects.change(key, ExpectedObjects.ABSENT, () -> bucket.delete(key));
                counters.add("deletes");
            }
            case 2 -> expectedObjects.verify(bucket, other);
            case 3 -> putInParts(bucket, key, contents.next(source.bytes()));
            case 4, 5 -> {
                if (source.isPresent()) {
                    copy(bucket, other, key);
                } else {
                    put(bucket, key, contents.next(expectedObjects.get(key).bytes()));
                }
            }
            default -> put(bucket, key, contents.next(source.bytes()));
        }
        counters.add(STEPS);
    }

    /** Each key is changed a fifth less often than the one before, so some objects live through many rounds. */
    private String nextKey() {
        int number = 0;
        while (random.nextInt(5) > 0) {
            number++;
        }
        return prefix + number % KEYS;
    }

    private void put(TestBucket bucket, String key, byte[] bytes) {
        ExpectedObjects.Entry entry = entry(bytes);
        RawRequest put = bucket.request("PUT", key)
                .header(ExpectedObjects.SERIAL_HEADER, entry.serial())
                .body(bytes);
        expectedObjects.change(key, entry, () -> put.send().expect(200));
        counters.add("puts");
    }

    private void copy(TestBucket bucket, String from, String to) {
        ExpectedObjects.Entry entry = entry(expectedObjects.get(from).bytes());
        RawRequest copy = bucket.request("PUT", to)
                .header("x-amz-copy-source", bucket.path(from))
                .header("x-amz-metadata-directive", "REPLACE")
                .header(ExpectedObjects.SERIAL_HEADER, entry.serial());
        expectedObjects.change(to, entry, () -> copy.send().expect(200).one("ETag"));
        counters.add("copies");
    }

    private void putInParts(TestBucket bucket, String key, byte[] last) {
        List<byte[]> parts = random.nextInt(8) == 0 ? List.of(FULL_PART, last) : List.of(last);
        ExpectedObjects.Entry entry = entry(Hashes.join(parts));
        var upload =
                new RawUpload(bucket.server(), bucket.path(key), Map.of(ExpectedObjects.SERIAL_HEADER, entry.serial()));
        String[] names = IntStream.range(0, parts.size())
                .mapToObj(i -> upload.put(i + 1, parts.get(i)))
                .toArray(String[]::new);
        expectedObjects.change(
                key, entry, () -> upload.complete(names).send().expect(200).one("ETag"));
        counters.add("multipart uploads");
    }

    private ExpectedObjects.Entry entry(byte[] bytes) {
        return new ExpectedObjects.Entry(String.valueOf(++serial), bytes);
    }
}
