package org.onefold.it.failure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.Sdk;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.Threads;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.S3Client;

class FullDiskIT {
    private static final int OBJECT_BYTES = 1 << 20;

    private final SmallDisk disk = new SmallDisk();
    private final Map<String, byte[]> objects = new TreeMap<>();
    private StoreCommands store = StoreCommands.in(disk.resolve("data"));
    private int serial;

    @AfterEach
    void unmount() {
        disk.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"the data", "the copy"})
    void deletingFreesSpaceWithoutARestart(String full, @TempDir Path large) {
        if (full.equals("the copy")) {
            store = StoreCommands.in(large).copiedTo(disk.resolve("copy"));
        }
        try (ServerProcess server = serve("off")) {
            TestBucket bucket = TestBucket.on(server).create();
            RawUpload pending = bucket.startUpload("pending");
            pending.put(1, Generated.bytes(-1, OBJECT_BYTES));
            uploadUntilRefused(bucket);
            assertThat(objects.size() * OBJECT_BYTES).as("what fitted").isGreaterThan(SmallDisk.BYTES * 3 / 4);
            pending.part(2).body(Generated.bytes(-2, OBJECT_BYTES)).send().expect(507, "InsufficientStorage");
            assertThat(server.admin().metric("onefold_disk_full")).isEqualTo(1);
            bucket.expectOnly(objects);

            pending.request("DELETE").send().expect(204);
            deleteEveryOther(bucket);
            assertThat(new JobClient(server).reclaim().get("compactedPacks").asInt())
                    .isPositive();
            expectFreeSpace(bucket, 10);
            assertThat(server.admin().metric("onefold_disk_full")).isZero();
        }
        assertThat(disk.enter(store.check()).output()).contains("No damage.");
    }

    @Test
    void aDiskThatAnotherProgramFilledTakesDeletesAndRecovers() throws IOException {
        try (ServerProcess server = serve("off")) {
            TestBucket bucket = TestBucket.on(server).create();
            expectFreeSpace(bucket, 16);
            disk.fill();
            deleteEveryOther(bucket);
            bucket.expectOnly(objects);
            new JobClient(server).reclaim();
            expectFreeSpace(bucket, 2);

            Path other = disk.fill();
            assertThat(upload(bucket).expect(507, "InsufficientStorage").one("Message"))
                    .containsPattern("full|room|space");
            Files.delete(other);
            expectFreeSpace(bucket, 2);
        }
        assertThat(disk.enter(store.check()).output()).contains("No damage.");
    }

    @Test
    void aServerStartsOnAFullDiskAndReclaimsByItself() throws IOException {
        try (ServerProcess server = serve("off")) {
            expectFreeSpace(TestBucket.on(server).create(), 16);
            disk.fill();
        }
        try (ServerProcess server = serve("off")) {
            upload(TestBucket.on(server)).expect(507, "InsufficientStorage");
        }
        // The minimum pause between reclaims does not apply on a full disk.
        try (ServerProcess server = serve("1d")) {
            TestBucket bucket = TestBucket.on(server);
            upload(bucket).expect(507, "InsufficientStorage");
            bucket.expectOnly(objects);
            deleteEveryOther(bucket);
            Threads.until("there is free space again", () -> upload(bucket).status() == 200);
            bucket.expectOnly(objects);
        }
    }

    @Test
    void anUploadLargerThanTheDiskFailsWithAClearErrorAndItsSpaceIsFreed() {
        try (ServerProcess server = serve("off");
                S3Client s3 = Sdk.sync(server.endpoint()).build()) {
            TestBucket bucket = TestBucket.on(server).create();
            RequestBody body = RequestBody.fromBytes(Generated.bytes(-3, 2 * SmallDisk.BYTES));
            assertThat(Sdk.errorOf(
                            () -> s3.putObject(put -> put.bucket(bucket.name()).key("large"), body)))
                    .isEqualTo("InsufficientStorage");
            new JobClient(server).reclaim();
            expectFreeSpace(bucket, 30);
        }
    }

    private ServerProcess serve(String reclaimEvery) {
        return new ServerProcess(disk.enter(store.serveCommand().with("--reclaim-every", reclaimEvery)));
    }

    private RawResponse upload(TestBucket bucket) {
        String key = "object-" + ++serial;
        byte[] bytes = Generated.bytes(serial, OBJECT_BYTES);
        RawResponse response = bucket.request("PUT", key).body(bytes).send();
        if (response.status() == 200) {
            objects.put(key, bytes);
        }
        return response;
    }

    private void uploadUntilRefused(TestBucket bucket) {
        RawResponse response;
        do {
            response = upload(bucket);
        } while (response.status() == 200 && objects.size() <= SmallDisk.BYTES / OBJECT_BYTES);
        response.expect(507, "InsufficientStorage");
    }

    private void expectFreeSpace(TestBucket bucket, int count) {
        IntStream.range(0, count).forEach(i -> upload(bucket).expect(200));
        bucket.expectOnly(objects);
    }

    /** Leaves packs that are partly dead, so that a reclaim needs free space to move their live records. */
    private void deleteEveryOther(TestBucket bucket) {
        for (int number = 1; number <= serial; number += 2) {
            bucket.delete("object-" + number);
            objects.remove("object-" + number);
        }
    }
}
