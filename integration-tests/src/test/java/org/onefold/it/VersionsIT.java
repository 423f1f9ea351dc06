package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.RawResponse;

class VersionsIT extends SharedServer {
    private static final String VERSION = "x-amz-version-id";

    @BeforeEach
    void enableVersioning() {
        request("PUT", "?versioning")
                .body("<VersioningConfiguration><Status>Enabled</Status></VersioningConfiguration>")
                .send()
                .expect(200);
    }

    @Test
    void aDeleteHidesTheKeyUntilItsMarkerIsRemoved() {
        String first = put("k", "first").header(VERSION);
        String second = put("k", "second").header(VERSION);
        String marker = request("DELETE", "k").send().expect(204).header(VERSION);

        assertThat(request("GET", "k").send().expect(404, "NoSuchKey").header("x-amz-delete-marker"))
                .isEqualTo("true");
        request("GET", "k?versionId=" + marker).send().expect(405, "MethodNotAllowed");
        assertThat(request("GET", "k?versionId=" + first).send().text()).isEqualTo("first");
        assertThat(keys()).isEmpty();
        RawResponse versions = request("GET", "?versions").send();
        assertThat(versions.all("VersionId")).containsExactly(marker, second, first);
        assertThat(versions.all("IsLatest")).containsExactly("true", "false", "false");

        request("DELETE", "k?versionId=" + marker).send().expect(204);
        assertThat(get("k").text()).isEqualTo("second");
        request("GET", "k?versionId=" + marker).send().expect(404, "NoSuchVersion");
    }

    @Test
    void anOldVersionIsRestoredByACopyThatStoresNothing() {
        byte[] bytes = Generated.bytes(71, 1 << 20);
        String old = put("k", bytes).header(VERSION);
        put("k", "");
        assertThat(S3.copyObject(copy -> copy.sourceBucket(bucket)
                                .sourceKey("k")
                                .sourceVersionId(old)
                                .destinationBucket(bucket)
                                .destinationKey("k"))
                        .copySourceVersionId())
                .isEqualTo(old);
        assertThat(get("k").body()).isEqualTo(bytes);
        JsonNode figures = SERVER.admin().json("/api/v1/buckets/" + bucket);
        assertThat(figures.get("logicalBytes").asLong()).isEqualTo(2L * bytes.length);
        assertThat(figures.get("uniqueBytes").asLong()).isEqualTo(bytes.length);
    }

    @Test
    void noCallRemovesALockedVersion() {
        request("PUT", "?object-lock").body("""
                <ObjectLockConfiguration><ObjectLockEnabled>Enabled</ObjectLockEnabled>
                <Rule><DefaultRetention><Mode>COMPLIANCE</Mode><Days>1</Days></DefaultRetention></Rule>
                </ObjectLockConfiguration>""").send().expect(200);
        String version = put("k", "kept").header(VERSION);
        assertThat(get("k").header("x-amz-object-lock-mode")).isEqualTo("COMPLIANCE");
        put("k", "newer");
        request("DELETE", "k").send().expect(204);

        String bypass = "x-amz-bypass-governance-retention";
        request("DELETE", "k?versionId=" + version).header(bypass, true).send().expect(403, "AccessDenied");
        request("POST", "?delete")
                .header(bypass, true)
                .body("<Delete><Object><Key>k</Key><VersionId>" + version + "</VersionId></Object></Delete>")
                .send()
                .expect(200, "AccessDenied");
        request("PUT", "k?retention&versionId=" + version)
                .header(bypass, true)
                .body("<Retention/>")
                .send()
                .expect(403, "AccessDenied");
        request("PUT", "k?versionId=" + version).body("changed").send().expect(400, "InvalidArgument");
        request("PUT", "?versioning")
                .body("<VersioningConfiguration><Status>Suspended</Status></VersioningConfiguration>")
                .send()
                .expect(409, "InvalidBucketState");
        request("DELETE", "").send().expect(409, "BucketNotEmpty");
        assertThat(request("GET", "k?versionId=" + version).send().text()).isEqualTo("kept");
    }

    @Test
    void aLockThatWouldNotHoldIsRefused() {
        request("PUT", "k").header("x-amz-object-lock-legal-hold", "ON").send().expect(400, "InvalidRequest");
        assertThat(keys()).isEmpty();
    }
}
