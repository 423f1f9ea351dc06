package org.onefold.it.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.data.Percentage.withPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.AdminClient;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.IsolatedBucket;
import org.onefold.it.rig.Keys;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.SigV4;
import org.onefold.it.rig.Threads;

class BucketSettingsIT {
    private static final byte[] BYTES = Generated.bytes(1, 2 << 20);

    private final IsolatedBucket bucket = IsolatedBucket.create();

    @Test
    void bucketsShareDataOnlyWithinADomain() {
        IsolatedBucket neighbour = IsolatedBucket.create();
        IsolatedBucket stranger = IsolatedBucket.create();
        neighbour.set("\"domain\":\"" + bucket.name() + "\"");

        Stream.of(bucket, neighbour, stranger).forEach(each -> each.put("k", BYTES));

        assertThat(neighbour.figure("exclusiveBytes")).isZero();
        assertThat(stranger.figure("exclusiveBytes")).isGreaterThan(BYTES.length);
    }

    @Test
    void aRequestThatIsRefusedForItsQueryChangesNothing() {
        AdminClient admin = IsolatedBucket.SERVER.admin();
        String path = "/api/v1/buckets/" + bucket.name();
        String other = "{\"name\":\"never-made\"}";

        assertThat(List.of(
                        admin.sendJson("PATCH", path + "?maxAgeSeconds=soon", "{\"dedup\":\"off\"}"),
                        admin.sendJson("POST", path + "/clones?maxWaitMillis=-1", other),
                        admin.sendJson("POST", "/api/v1/buckets?maxAgeSeconds=soon", other)))
                .allSatisfy(response -> assertThat(response.statusCode()).isEqualTo(400));

        assertThat(admin.json(path).get("dedup").asText()).isEqualTo("inline");
        assertThat(admin.get("/api/v1/buckets/never-made").statusCode()).isEqualTo(404);
    }

    @Test
    void twoOwnersShareNothingUnlessAnAdminSaysSo() {
        List<IsolatedBucket> tenants = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            SigV4 owner = Keys.create(IsolatedBucket.SERVER, "");
            var tenant = new IsolatedBucket(IsolatedBucket.SERVER, owner.keyId());
            tenant.request("PUT", "").signedBy(owner).send().expect(200);
            tenant.request("PUT", "k").body(BYTES).signedBy(owner).send().expect(200);
            tenants.add(tenant);
        }

        assertThat(tenants)
                .allSatisfy(
                        tenant -> assertThat(tenant.figure("exclusiveBytes")).isGreaterThan(BYTES.length));
    }

    @Test
    void aCopyIntoAnotherDomainIsStoredAgain() {
        IsolatedBucket stranger = IsolatedBucket.create();
        bucket.put("k", BYTES);

        stranger.request("PUT", "copy")
                .header("x-amz-copy-source", bucket.name() + "/k")
                .send()
                .expect(200);
        var upload = new RawUpload(IsolatedBucket.SERVER, "/" + stranger.name() + "/joined", Map.of());
        String etag = upload.part(1)
                .header("x-amz-copy-source", bucket.name() + "/k")
                .send()
                .expect(200)
                .one("ETag");
        upload.complete(RawUpload.named(1, etag)).send().expect(200);

        assertThat(bucket.figure("exclusiveBytes")).isGreaterThan(BYTES.length);
        stranger.expect("copy", BYTES);
        stranger.expect("joined", BYTES);
    }

    @Test
    void aQuotaRefusesGrowthAndNothingElse() {
        assertThat(bucket.command("bucket", "set", bucket.name(), "--quota", "3M")
                        .output())
                .contains("3.0 MiB");
        bucket.put("first", BYTES);

        bucket.request("PUT", "second").body(BYTES).send().expect(403, "QuotaExceeded");
        bucket.request("PUT", "copy")
                .header("x-amz-copy-source", bucket.name() + "/first")
                .send()
                .expect(403, "QuotaExceeded");
        bucket.put("first", Generated.bytes(2, 3 << 20));
        bucket.set("\"quotaBytes\":1");
        bucket.put("first", BYTES);
        bucket.request("DELETE", "first").send().expect(204);
        bucket.set("\"quotaBytes\":null");
        bucket.put("second", BYTES);

        assertThat(bucket.keys()).containsExactly("second");
    }

    @Test
    void oldVersionsAndUnfinishedPartsCountTowardsTheQuota() {
        bucket.versioning("Enabled");
        bucket.set("\"quotaBytes\":" + 2 * BYTES.length);
        bucket.put("k", BYTES);
        var upload = new RawUpload(IsolatedBucket.SERVER, "/" + bucket.name() + "/k", Map.of());
        String part = upload.put(1, BYTES);

        upload.part(2).body("x").send().expect(403, "QuotaExceeded");
        upload.complete(part).send().expect(200);

        bucket.request("PUT", "k").body("x").send().expect(403, "QuotaExceeded");
    }

    @Test
    void uploadsAtOnceDoNotOverrunAQuota() {
        bucket.set("\"quotaBytes\":3000");

        List<Integer> statuses = Threads.runConcurrently(
                16,
                i -> bucket.request("PUT", "k" + i).body(new byte[1000]).send().status());

        assertThat(statuses)
                .containsOnly(200, 403)
                .filteredOn(status -> status == 200)
                .hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"dedup\":\"later\"",
                "\"quotaBytes\":-1",
                "\"quotaBytes\":\"1G\"",
                "\"domain\":\"<b>\"",
                "\"quota\":1"
            })
    void aBadSettingChangesNothing(String setting) {
        String path = "/api/v1/buckets/" + bucket.name();
        JsonNode before = ((ObjectNode) IsolatedBucket.SERVER.admin().json(path)).without("asOf");

        HttpResponse<String> response = IsolatedBucket.SERVER.admin().sendJson("PATCH", path, "{" + setting + "}");

        assertThat(response.statusCode()).isEqualTo(400);
        assertThat(AdminClient.parse(response.body()).get("message").asText()).isNotBlank();
        JsonNode after = ((ObjectNode) IsolatedBucket.SERVER.admin().json(path)).without("asOf");
        assertThat(after).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"deferred", "off"})
    void optimizeSavesWhatItsDryRunSaidAndChangesNothingThatAClientSees(String dedup) {
        byte[] shifted = Hashes.join(List.of(new byte[13], BYTES));
        bucket.set("\"dedup\":\"" + dedup + "\"");
        bucket.put("monday", BYTES);
        bucket.put("tuesday", shifted);
        String listing = bucket.request("GET", "").send().text();
        if (dedup.equals("off")) {
            assertThat(bucket.job("optimize?wait=true").get("objects").asInt()).isZero();
            bucket.set("\"dedup\":\"inline\"");
        }

        JsonNode plan = bucket.job("optimize?wait=true&dryRun=true");
        assertThat(bucket.figure("storedBytes")).isGreaterThan(2L * BYTES.length);
        JsonNode report =
                IsolatedBucket.json(bucket.command("job", "optimize", "--json")).get("report");
        bucket.job("reclaim?wait=true");

        assertThat(report.get("objects").asInt()).isEqualTo(2);
        assertThat(plan.get("savedBytes").asLong())
                .isCloseTo(report.get("savedBytes").asLong(), withPercentage(1));
        assertThat(bucket.figure("storedBytes")).isLessThan(BYTES.length * 101L / 100);
        assertThat(bucket.figure("waitingBytes")).isZero();
        assertThat(bucket.request("GET", "").send().text()).isEqualTo(listing);
        bucket.expect("monday", BYTES);
        bucket.expect("tuesday", shifted);
    }

    @Test
    void aCloneStoresNothingAndIsIndependentOfItsSource() {
        bucket.put("kept", BYTES);
        bucket.put("changed", new byte[] {1});
        var clone = new IsolatedBucket(IsolatedBucket.SERVER, bucket.name() + "-clone");

        bucket.command("bucket", "clone", bucket.name(), clone.name()).output();
        assertThat(clone.figure("exclusiveBytes")).isZero();
        bucket.request("DELETE", "kept").send().expect(204);
        clone.put("changed", new byte[] {2});
        bucket.job("reclaim?wait=true");

        clone.expect("kept", BYTES);
        bucket.expect("changed", new byte[] {1});
        Program.Outcome again =
                bucket.command("bucket", "clone", bucket.name(), clone.name()).run();
        assertThat(again.exitCode()).isEqualTo(1);
        assertThat(again.errors()).contains("There is a bucket of this name");
    }
}
