package org.onefold.it.failure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.RawConnection;
import org.onefold.it.rig.Sdk;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.Threads;
import software.amazon.awssdk.services.s3.S3Client;

class ReclaimIT extends JobServer {
    @Test
    void whenEverythingIsDeletedThePacksEmptyByThemselves(@TempDir Path directory) {
        StoreCommands store = StoreCommands.in(directory.resolve("data")).copiedTo(directory.resolve("copy"));
        try (ServerProcess server = store.serve("--reclaim-every", "1s")) {
            TestBucket bucket = TestBucket.on(server).create();
            bucket.put("k", BYTES);
            var copy = new Packs(directory.resolve("copy/packs"));
            assertThat(List.of(store.packs().bytes(), copy.bytes())).allMatch(bytes -> bytes > BYTES.length);
            bucket.delete("k");
            Threads.until("the packs are empty", () -> store.packs().bytes() + copy.bytes() < BYTES.length / 100);
        }
    }

    @Test
    void aCopyOntoItselfKeepsItsData() {
        BUCKET.put("k", BYTES);
        BUCKET.request("PUT", "k")
                .header("x-amz-copy-source", BUCKET.path("k"))
                .header("x-amz-metadata-directive", "REPLACE")
                .header("x-amz-meta-mtime", "1")
                .send()
                .expect(200);
        JOBS.reclaim();
        assertThat(BUCKET.expect("k", BYTES).header("x-amz-meta-mtime")).isEqualTo("1");
        BUCKET.delete("k");
        assertThat(JOBS.reclaim().get("freedBytes").asLong()).isGreaterThan(BYTES.length);
    }

    @Test
    void aPausedUploadKeepsTheOldSegmentsThatItReliesOn() throws IOException {
        var content = Generated.repeating(3, 16 << 20);
        long pause = content.length() - 1000;
        BUCKET.request("PUT", "old")
                .streamed(content.length())
                .sign()
                .send(content, 0, content.length())
                .expect(200);
        long known = SERVER.admin().metric("onefold_segments_known_total");
        try (RawConnection connection = SERVER.connect()) {
            connection
                    .write(BUCKET.request("PUT", "new")
                            .streamed(content.length())
                            .sign()
                            .head())
                    .write(content, 0, pause);
            Threads.until("it relies on them", () -> SERVER.admin().metric("onefold_segments_known_total") > known);
            BUCKET.delete("old");
            JOBS.reclaim();
            connection.write(content, pause, content.length()).read().expect(200);
        }
        JOBS.reclaim();
        content.verify(
                new ByteArrayInputStream(
                        BUCKET.request("GET", "new").send().expect(200).body()),
                0);
    }

    @Test
    void aSlowReaderGetsAllOfAnObjectThatIsDeletedMeanwhile() throws IOException {
        // Far more than the sockets and the server's buffers hold, and its end is unlike the rest.
        byte[] bytes = Hashes.join(List.of(new byte[64 << 20], BYTES));
        BUCKET.put("k", bytes);
        try (S3Client s3 = Sdk.sync(SERVER.endpoint()).build();
                InputStream reader =
                        s3.getObject(get -> get.bucket(BUCKET.name()).key("k"))) {
            BUCKET.delete("k");
            JOBS.reclaim();
            assertThat(STORE.packs().bytes()).isGreaterThan(BYTES.length);
            assertThat(Arrays.mismatch(reader.readAllBytes(), bytes)).isEqualTo(-1);
        }
        Threads.until(
                "the reader's data is freed",
                () -> JOBS.reclaim().get("freedBytes").asLong() > BYTES.length);
    }
}
