package org.onefold.it.failure;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.Threads;

class DamageIT {
    private static final byte[] SHARED = Generated.bytes(1, 1 << 20);
    private static final Map<String, byte[]> OBJECTS = Map.of(
            "first",
            SHARED,
            "same",
            SHARED,
            "longer",
            Hashes.join(List.of(SHARED, Generated.bytes(2, 200_000))),
            "other",
            Generated.bytes(3, 1 << 20));
    private static final int FLIPS = 25;

    @TempDir
    Path directory;

    @Test
    void checkAndScrubNameTheDamagedObjectsAndAnUploadHealsThemAll() throws IOException {
        StoreCommands store = filled(StoreCommands.in(directory));
        store.packs().damage(SHARED, 500_000);
        Map<Path, String> packs = store.packs().digests();
        expectNames(store.check().run());
        assertThat(store.packs().digests()).as("the packs after a check").isEqualTo(packs);
        try (ServerProcess server = store.serve()) {
            expectNames(new JobClient(server).command("scrub").run());
            assertThat(server.admin().metric("onefold_scrub_damaged_objects")).isEqualTo(3);
        }
        try (ServerProcess server = store.serve()) {
            assertThat(server.admin().json("/api/v1/jobs").findValuesAsText("key"))
                    .as("the report from before the restart")
                    .containsExactlyInAnyOrder("first", "same", "longer");
            assertThat(server.admin().metric("onefold_scrub_damaged_objects")).isEqualTo(3);
            var jobs = new JobClient(server);
            assertThat(jobs.scrub().findValuesAsText("key")).containsExactlyInAnyOrder("first", "same", "longer");

            TestBucket bucket = TestBucket.on(server);
            bucket.put("again", SHARED);
            bucket.delete("again");
            jobs.reclaim();
            bucket.expectOnly(OBJECTS);
            assertThat(jobs.scrub().get("damagedObjects")).isEmpty();
            assertThat(server.admin().metric("onefold_scrub_damaged_objects")).isZero();
        }
        assertThat(store.check().output()).contains("No damage.");
    }

    @Test
    void aReadHealsFromTheSecondCopy() throws IOException {
        StoreCommands store = filled(StoreCommands.in(directory.resolve("data")).copiedTo(directory.resolve("copy")));
        store.packs().damage(SHARED, 500_000);
        try (ServerProcess server = store.serve()) {
            TestBucket.on(server).expect("first", SHARED);
            Threads.until("it is healed", () -> server.admin().metric("onefold_segments_healed_total") > 0);
            server.process().terminate();
            server.process().await();
        }
        try (ServerProcess server = StoreCommands.in(store.data()).serve()) {
            TestBucket.on(server).expectOnly(OBJECTS);
        }
    }

    @Test
    void noFlippedByteReachesAClient() throws IOException {
        StoreCommands store = filled(StoreCommands.in(directory));
        flipBytes(store);
        try (ServerProcess server = store.serve()) {
            var unreadable = new ArrayList<String>();
            OBJECTS.forEach((key, bytes) -> {
                RawResponse response = TestBucket.on(server).request("GET", key).send();
                byte[] data = response.status() == 200 ? response.body() : new byte[0];
                assertThat(response.status()).isIn(200, 500);
                assertThat(Arrays.mismatch(data, bytes))
                        .as("where %s ends or is wrong", key)
                        .isIn(-1, data.length);
                if (data.length < bytes.length) {
                    unreadable.add(key);
                }
            });
            assertThat(unreadable)
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(
                            new JobClient(server).scrub().findValuesAsText("key"));
        }
    }

    @Test
    void withASecondCopyAScrubHealsEveryFlippedByte() throws IOException {
        StoreCommands store = filled(StoreCommands.in(directory.resolve("data")).copiedTo(directory.resolve("copy")));
        flipBytes(store);
        try (ServerProcess server = store.serve()) {
            JsonNode report = new JobClient(server).scrub();
            assertThat(report.get("healedSegments").asInt()).isPositive();
            assertThat(report.get("damagedObjects")).isEmpty();
            TestBucket.on(server).expectOnly(OBJECTS);
        }
        assertThat(StoreCommands.in(store.data()).check().output()).contains("No damage.");
    }

    private static StoreCommands filled(StoreCommands store) {
        try (ServerProcess server = store.serve()) {
            new TreeMap<>(OBJECTS).forEach(TestBucket.on(server).create()::put);
        }
        return store;
    }

    private static void flipBytes(StoreCommands store) throws IOException {
        var random = new SplittableRandom(4);
        for (int i = 0; i < FLIPS; i++) {
            store.packs().damageAnywhere(random);
        }
    }

    private static void expectNames(Program.Outcome outcome) {
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.output().lines().filter(line -> line.startsWith("damaged: ")))
                .map(line -> line.substring(line.indexOf("bucket/")))
                .containsExactlyInAnyOrder("bucket/first", "bucket/same", "bucket/longer");
    }
}
