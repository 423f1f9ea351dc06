package org.onefold.it.failure;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.onefold.it.rig.RawResponse;

/** A model of what one writer's keys must hold. Not thread-safe. */
final class ExpectedObjects {
    static final String SERIAL_HEADER = "x-amz-meta-serial";
    static final Entry ABSENT = new Entry("", new byte[0]);

    private final EventCounts counters;
    private final Map<String, Entry> acknowledged = new TreeMap<>();
    private final Map<String, Entry> inDoubt = new HashMap<>();

    ExpectedObjects(EventCounts counters) {
        this.counters = counters;
    }

    /** Makes a change. If the request throws, its outcome stays in doubt. */
    void change(String key, Entry entry, Runnable request) {
        acknowledged.putIfAbsent(key, ABSENT);
        inDoubt.put(key, entry);
        request.run();
        acknowledged.put(key, inDoubt.remove(key));
    }

    Entry get(String key) {
        return acknowledged.getOrDefault(key, ABSENT);
    }

    List<String> presentKeys() {
        return acknowledged.keySet().stream()
                .filter(key -> get(key).isPresent())
                .toList();
    }

    /** Looks up the outcome of each change in doubt, and expects that outcome from then on. */
    void resolve(TestBucket bucket) {
        inDoubt.forEach((key, entry) -> {
            RawResponse head = bucket.request("HEAD", key).send();
            head.expect(head.status() == 404 ? 404 : 200);
            boolean happened = entry.serial.equals(requireNonNullElse(head.header(SERIAL_HEADER), ABSENT.serial));
            counters.add(happened ? "unacknowledged changes found whole" : "unacknowledged changes found absent");
            if (happened) {
                acknowledged.put(key, entry);
            }
        });
        inDoubt.clear();
    }

    /** Reads every key that was ever used. A change in doubt must have taken effect completely or not at all. */
    void verify(TestBucket bucket) {
        resolve(bucket);
        for (String key : acknowledged.keySet()) {
            verify(bucket, key);
            counters.add(
                    get(key).isPresent() ? "objects read back after a restart" : "deletes confirmed after a restart");
        }
    }

    void verify(TestBucket bucket, String key) {
        Entry entry = get(key);
        if (entry.isPresent()) {
            assertThat(bucket.expect(key, entry.bytes).header(SERIAL_HEADER))
                    .as(key)
                    .isEqualTo(entry.serial);
        } else {
            bucket.request("GET", key).send().expect(404);
        }
    }

    /** An object. The serial, which is kept in its metadata, tells two writes of the same bytes apart. */
    @SuppressWarnings("ArrayRecordComponent")
    record Entry(String serial, byte[] bytes) {
        boolean isPresent() {
            return !serial.isEmpty();
        }
    }
}
