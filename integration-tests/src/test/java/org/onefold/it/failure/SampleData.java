package org.onefold.it.failure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.ServerProcess;

/** Stores a sample of everything that a store must keep, and deletes some things that must stay deleted. */
final class SampleData {
    private static final byte[] PART = Generated.bytes(1, 5 << 20);
    private static final List<String> STORED_HEADERS =
            List.of("ETag", "Last-Modified", "Content-Type", "Cache-Control", "x-amz-meta-owner");

    private final Map<String, byte[]> objects = new TreeMap<>();
    private final Map<String, List<String>> headers = new TreeMap<>();
    private final String uploadId;
    private final String partName;

    /** Stores the data, with a reclaim in the middle and deletes at the very end. */
    SampleData(ServerProcess server) {
        TestBucket bucket = TestBucket.on(server).create();
        new TestBucket(server, "empty").create();
        new TestBucket(server, "removed").create();
        var contents = new ContentGenerator(new SplittableRandom(2));
        for (int i = 0; i < 30; i++) {
            put(bucket, "object-" + i % 20, contents.next(objects.getOrDefault("object-0", PART)));
        }
        List.of("object-1", "object-2").forEach(key -> delete(bucket, key));
        new JobClient(server).reclaim();

        RawUpload finished = bucket.startUpload("parts");
        finished.complete(finished.put(1, PART), finished.put(2, PART)).send().expect(200);
        objects.put("parts", Hashes.join(List.of(PART, PART)));
        RawUpload pending = bucket.startUpload("pending");
        uploadId = pending.id();
        partName = pending.put(1, Generated.bytes(3, 100_000));
        bucket.startUpload("aborted").request("DELETE").send().expect(204);
        bucket.request("PUT", "object-3?tagging")
                .body("<Tagging><TagSet><Tag><Key>kind</Key><Value>changed</Value></Tag></TagSet></Tagging>")
                .send()
                .expect(200);
        put(bucket, "object-4", new byte[0]);
        objects.keySet().forEach(key -> headers.put(key, headersOf(bucket, key)));
        server.request("DELETE", "/removed").send().expect(204);
        delete(bucket, "object-5");
    }

    /** Asserts that the data is intact and that the store still works. It can be called only once. */
    void expectOn(ServerProcess server) {
        TestBucket bucket = TestBucket.on(server);
        assertThat(server.request("GET", "/").send().all("Name")).containsExactly("bucket", "empty");
        assertThat(bucket.request("GET", "?uploads").send().all("UploadId")).containsExactly(uploadId);
        bucket.expectOnly(objects);
        objects.keySet()
                .forEach(key -> assertThat(headersOf(bucket, key)).as(key).isEqualTo(headers.get(key)));
        assertThat(bucket.request("GET", "object-3?tagging").send().all("Value"))
                .containsExactly("changed");
        assertThat(bucket.request("GET", "object-6?tagging").send().all("Value"))
                .containsExactly("first");

        new JobClient(server).reclaim();
        bucket.request("POST", "pending?uploadId=" + uploadId)
                .body("<CompleteMultipartUpload>" + partName + "</CompleteMultipartUpload>")
                .send()
                .expect(200);
        objects.put("pending", Generated.bytes(3, 100_000));
        long written = server.admin().metric("onefold_pack_written_bytes_total");
        put(bucket, "repeat", PART);
        assertThat(server.admin().metric("onefold_pack_written_bytes_total"))
                .as("after a repeat")
                .isEqualTo(written);
        bucket.expectOnly(objects);
    }

    private void put(TestBucket bucket, String key, byte[] bytes) {
        bucket.request("PUT", key)
                .header("content-type", "text/plain")
                .header("cache-control", "no-cache")
                .header("x-amz-meta-owner", "of " + key)
                .header("x-amz-tagging", "kind=first")
                .body(bytes)
                .send()
                .expect(200);
        objects.put(key, bytes);
    }

    private void delete(TestBucket bucket, String key) {
        bucket.delete(key);
        objects.remove(key);
    }

    private static List<String> headersOf(TestBucket bucket, String key) {
        return STORED_HEADERS.stream()
                .map(bucket.request("HEAD", key).send().expect(200)::header)
                .toList();
    }
}
