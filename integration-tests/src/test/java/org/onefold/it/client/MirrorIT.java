package org.onefold.it.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.IsolatedBucket;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.RunningProgram;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.Sdk;
import org.onefold.it.rig.SelfSigned;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.SigV4;
import org.onefold.it.rig.Threads;

class MirrorIT {
    private static final ServerProcess OFFSITE = IsolatedBucket.start();
    private static final byte[] BYTES = Generated.bytes(1, 5 << 20);

    private final IsolatedBucket source = IsolatedBucket.create();
    private final IsolatedBucket target = new IsolatedBucket(OFFSITE, source.name());

    private Program mirror(Object... flags) {
        return source.command("mirror", "--json", "s3://" + source.name(), OFFSITE.endpoint() + "/" + target.name())
                .with(flags);
    }

    /** Returns everything that a client sees of each version, in order. */
    private static List<Object> versions(IsolatedBucket bucket, boolean withTimes) {
        RawResponse listing = bucket.request("GET", "?versions").send().expect(200);
        List<String> keys = listing.all("Key");
        List<Object> seen = new ArrayList<>(listing.all("IsLatest"));
        for (int i = 0; i < keys.size(); i++) {
            String version = SigV4.escape(keys.get(i)) + "?versionId="
                    + listing.all("VersionId").get(i);
            RawResponse object = bucket.request("GET", version)
                    .header("x-amz-checksum-mode", "ENABLED")
                    .send();
            object.headers()
                    .keySet()
                    .removeIf(name -> name.matches("(?i)date|x-amz-request-id|x-amz-id-2|content-length"
                            + (withTimes ? "" : "|last-modified")));
            seen.add(List.of(version, object.headers()));
            if (object.status() == 200) {
                seen.add(Hashes.sha256(object.body()));
                seen.add(bucket.request("GET", version + "&tagging").send().text());
                seen.add(
                        bucket.request("HEAD", version + "&partNumber=1").send().header("Content-Length"));
            }
        }
        return seen;
    }

    private void fill() {
        source.request("PUT", SigV4.escape("odd +%&\u00e9/key"))
                .header("x-amz-meta-place", new String("Z\u00fcrich".getBytes(UTF_8), ISO_8859_1))
                .header("content-type", "Text/Plain; charset=x")
                .header("content-encoding", "gzip")
                .header("x-amz-tagging", "kind=a%20b%2Bc&empty=")
                .header("x-amz-checksum-crc32", Sdk.checksum("CRC32", new byte[3]))
                .body(new byte[3])
                .send()
                .expect(200);
        source.put("empty", new byte[0]);
        var upload = new RawUpload(IsolatedBucket.SERVER, "/" + source.name() + "/parts", Map.of());
        upload.complete(upload.put(1, BYTES), upload.put(2, new byte[7])).send().expect(200);
    }

    @Test
    void itCopiesObjectsWithAllTheyHaveAndDeletesOnlyWhenAsked() {
        fill();
        mirror().output();
        assertThat(versions(target, false)).isEqualTo(versions(source, false));

        source.request("DELETE", "empty").send().expect(204);
        source.request("PUT", "parts?tagging")
                .body("<Tagging><TagSet><Tag><Key>a</Key><Value>b</Value></Tag></TagSet></Tagging>")
                .send()
                .expect(200);
        assertThat(IsolatedBucket.json(mirror()).get("sentBytes").asInt()).isZero();
        assertThat(target.keys()).contains("empty");
        mirror("--delete").output();

        assertThat(versions(target, false)).isEqualTo(versions(source, false));
    }

    @Test
    void versionsKeepTheirIdsTimesAndOrder() {
        source.put("k", new byte[] {1});
        source.versioning("Enabled");
        fill();
        String middle = source.put("k", new byte[] {2}).header("x-amz-version-id");
        source.put("k", new byte[] {3});
        source.request("DELETE", "parts").send().expect(204);

        mirror().output();
        assertThat(target.keys()).contains("parts");
        mirror("--delete").output();
        assertThat(versions(target, true)).isEqualTo(versions(source, true));

        source.request("DELETE", "k?versionId=" + middle).send().expect(204);
        source.versioning("Suspended");
        source.put("k", new byte[] {4});
        mirror("--delete").output();
        assertThat(versions(target, true)).isEqualTo(versions(source, true));
        assertThat(IsolatedBucket.json(mirror("--delete")).get("copied").asInt())
                .isZero();
    }

    @Test
    void itPagesThroughLongBuckets() {
        source.versioning("Enabled");
        Threads.runConcurrently(
                6,
                lane -> IntStream.range(0, 100)
                        .mapToObj(i -> source.put("k" + i % 7, new byte[lane]))
                        .toList());

        assertThat(IsolatedBucket.json(mirror()).get("copied").asInt()).isEqualTo(600);

        assertThat(target.request("GET", "?versions").send().all("VersionId"))
                .isEqualTo(source.request("GET", "?versions").send().all("VersionId"));
    }

    @Test
    void withEveryItFollowsChanges() {
        source.put("first", new byte[1]);
        try (RunningProgram running = mirror("--every", "1s", "--delete").start()) {
            Threads.until("the first pass has ended", () -> running.output().contains("copied"));
            source.request("DELETE", "first").send().expect(204);
            source.put("second", BYTES);

            Threads.until("the target has followed", () -> target.keys().equals(List.of("second")));
        }
        target.expect("second", BYTES);
    }

    @Test
    void aSourceThatCannotBeListedDeletesNothing() {
        source.put("k", new byte[1]);
        mirror().output();
        source.request("DELETE", "k").send().expect(204);
        source.request("DELETE", "").send().expect(204);

        Program.Outcome outcome = mirror("--delete").run();

        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.errors()).contains("NoSuchBucket");
        assertThat(target.keys()).containsExactly("k");
    }

    @Test
    void anObjectThatFailsIsNamedAndTheRestGoesOn() {
        target.request("PUT", "").send().expect(200);
        target.set("\"quotaBytes\":1000");
        source.put("large", BYTES);
        source.put("small", new byte[1]);

        Program.Outcome outcome = mirror().run();

        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.errors()).containsPattern("large.*quota");
        assertThat(target.keys()).containsExactly("small");
    }

    @Test
    void aTargetWithTlsAndAKeyOfItsOwnMustBeTrusted() {
        source.put("k", BYTES);
        SelfSigned tls = SelfSigned.make(SelfSigned.KeyForm.EC_PKCS8);
        try (var secure = new ServerProcess(Jar.command(Jar.serve(Scratch.directory()))
                .with(tls.flags())
                .environment("ONEFOLD_SECRET_KEY", "another secret"))) {
            Program mirror = source.command("mirror", "--json", "s3://" + source.name(), secure.endpoint() + "/copy")
                    .environment("ONEFOLD_TARGET_ACCESS_KEY", Jar.ACCESS_KEY)
                    .environment("ONEFOLD_TARGET_SECRET_KEY", "another secret");

            assertThat(mirror.run().errors()).contains("cannot trust", "--ca-file");
            assertThat(IsolatedBucket.json(mirror.with("--ca-file", tls.certificate()))
                            .get("copiedBytes")
                            .asInt())
                    .isEqualTo(BYTES.length);
        }
    }
}
