package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onefold.it.rig.Keys;
import org.onefold.it.rig.RawForm;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.SigV4;

class EveryOperationIT extends SharedServer {
    private static final String BACKUP = "last night's backup";

    private String version;
    private RawUpload upload;
    private String part;

    @BeforeEach
    void fillTheBucket() {
        request("PUT", "?versioning")
                .body("<VersioningConfiguration><Status>Enabled</Status></VersioningConfiguration>")
                .send()
                .expect(200);
        request("PUT", "?object-lock")
                .body(
                        "<ObjectLockConfiguration><ObjectLockEnabled>Enabled</ObjectLockEnabled></ObjectLockConfiguration>")
                .send()
                .expect(200);
        request("PUT", "?cors").body(OperationTable.CORS).send().expect(200);
        version = put("k", BACKUP).header("x-amz-version-id");
        upload = startUpload("k");
        part = upload.put(1, new byte[1]);
    }

    @Test
    void theTableHasEveryOperationOfTheServer() throws Exception {
        URL jar = Path.of(System.getProperty("onefold.root"), "server", "target", "onefold.jar")
                .toUri()
                .toURL();
        try (var loader = new URLClassLoader(new URL[] {jar}, ClassLoader.getPlatformClassLoader())) {
            assertThat(OperationTable.rows())
                    .extracting(OperationTable::name)
                    .containsExactlyInAnyOrderElementsOf(
                            Arrays.stream(loader.loadClass("org.onefold.s3.route.Operation")
                                            .getEnumConstants())
                                    .map(Object::toString)
                                    .toList());
        }
    }

    @ParameterizedTest
    @MethodSource("org.onefold.it.OperationTable#rows")
    void anOperationIsAllowedOnlyWithSufficientAccess(OperationTable row) {
        Map<String, SigV4> senders = new LinkedHashMap<>();
        senders.put("nothing", null);
        senders.put("key", Keys.create(SERVER, ""));
        Stream.of("read", "write-no-delete", "write")
                .forEach(grant -> senders.put(grant, Keys.granted(SERVER, bucket, grant)));
        senders.put("owner", SigV4.root());
        senders.forEach((rank, key) -> {
            RawResponse response = send(row, "", key);
            if (row.isAllowedFor(rank)) {
                assertThat(response.status())
                        .as("%s: %s", rank, response.text())
                        .isNotIn(400, 403, 405, 500);
            } else {
                assertThat(response.status())
                        .as("%s: %s", rank, response.text())
                        .isEqualTo(403);
            }
        });
    }

    @Test
    void aKeyThatMayNotDeleteDestroysNothingByAnyCall() {
        SigV4 stolen = Keys.granted(SERVER, bucket, "write-no-delete");
        // The key must destroy nothing even if the owner has made the bucket public.
        request("PUT", "?acl").header("x-amz-acl", "public-read-write").send().expect(200);
        for (OperationTable row : OperationTable.rows()) {
            send(row, "", stolen);
            send(row, "versionId=" + version, stolen);
            assertThat(request("GET", "k?versionId=" + version).send().text())
                    .as(row.name())
                    .isEqualTo(BACKUP);
        }
        assertThat(request("GET", "?versions").send().text()).doesNotContain("DeleteMarker");
        request("GET", "?lifecycle").send().expect(404);
        assertThat(SERVER.admin()
                        .get("/api/v1/keys", stolen.keyId() + ":" + stolen.secret())
                        .statusCode())
                .isEqualTo(401);
    }

    private RawResponse send(OperationTable row, String parameter, SigV4 key) {
        if (row.name().equals("POST_OBJECT")) {
            return RawForm.post(
                    SERVER, bucket, key == null ? Map.of() : RawForm.signed(key, bucket, ""), "k", "other bytes");
        }
        String target = row.target().replace("BUCKET", bucket).replace("UPLOAD", upload.id());
        target += parameter.isEmpty() ? "" : (target.contains("?") ? "&" : "?") + parameter;
        RawRequest request = (target.startsWith("/")
                        ? SERVER.request(row.method(), target)
                        : request(row.method(), target))
                .body(row.body().replace("PART", part).replace("VERSION", version))
                .header("x-amz-bypass-governance-retention", true)
                .header("x-amz-object-attributes", "ETag")
                .header("origin", "http://page.test")
                .header("access-control-request-method", "GET");
        if (row.name().equals("ONEFOLD_RECIPE")) {
            request.streamed(row.body().length()).header("x-amz-onefold-length", 0);
        } else if (row.name().equals("ONEFOLD_MARKER")) {
            request.header("x-amz-onefold-version", "null,1,1");
        } else if (row.name().contains("COPY")) {
            request.header("x-amz-copy-source", bucket + "/k").header("x-amz-metadata-directive", "REPLACE");
        }
        return Keys.send(request, key);
    }
}
