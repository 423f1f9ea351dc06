package org.onefold.it.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.Sdk;
import org.onefold.it.rig.ServerProcess;
import software.amazon.awssdk.services.s3.S3Client;

/** An upload through the console follows the same bucket settings as a PUT. */
class AdminUploadsIT {
    private static final int LENGTH = 300_000;
    private static ServerProcess server;

    @BeforeAll
    static void start() {
        server = ServerProcess.start(Scratch.directory());
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void itSharesWithinItsDomainOnly() {
        byte[] content = Generated.bytes(1, LENGTH);
        AdminBucket.create(server, "first");
        server.request("PUT", "/first/k").body(content).send().expect(200);
        AdminBucket same = AdminBucket.create(server, "same");
        AdminBucket apart = AdminBucket.create(server, "apart").with("{\"domain\": \"another\"}");
        same.put("k", content);
        apart.put("k", content);
        assertThat(same.figure("exclusiveBytes")).isZero();
        assertThat(same.storageBreakdown("k", "repeatedBytes")).isEqualTo(LENGTH);
        assertThat(apart.figure("exclusiveBytes")).isGreaterThan(LENGTH);
        assertThat(apart.storageBreakdown("k", "newBytes")).isEqualTo(LENGTH);
    }

    @ParameterizedTest
    @ValueSource(strings = {"inline", "deferred", "off"})
    void itIsStoredAndDescribedAsAPutIs(String mode) {
        String settings = "{\"dedup\": \"" + mode + "\", \"domain\": \"%s\"}";
        AdminBucket console = AdminBucket.create(server, mode + "-console").with(settings.formatted(mode + "-console"));
        AdminBucket s3 = AdminBucket.create(server, mode + "-s3").with(settings.formatted(mode + "-s3"));
        byte[] content = Generated.bytes(2, LENGTH);
        for (String key : List.of("one", "two")) {
            String etag = server.request("PUT", "/" + s3.name() + "/" + key)
                    .body(content)
                    .send()
                    .expect(200)
                    .header("etag");
            assertThat(etag).isEqualTo(console.put(key, content).get("etag").toString());
        }
        assertThat(console.storageBreakdown("two", mode.equals("inline") ? "repeatedBytes" : "apartBytes"))
                .isEqualTo(LENGTH);
        assertThat(console.figure("uniqueBytes")).isEqualTo(s3.figure("uniqueBytes"));
        assertThat(console.figure("waitingBytes")).isEqualTo(s3.figure("waitingBytes"));
        assertThat(server.request("GET", "/" + console.name() + "/two").send().body())
                .isEqualTo(content);
    }

    @Test
    void anUploadRespectsTheQuota() {
        AdminBucket bucket = AdminBucket.create(server, "quota").with("{\"quotaBytes\": 10}");
        bucket.put("fits", new byte[10]);
        assertThat(bucket.tryPut("more", new byte[1]).body()).contains("quota is 10 bytes");
        assertThat(bucket.figure("objects")).isOne();
    }

    @Test
    void itGetsTheBucketsRetentionWhichTheConsoleCannotBypass() {
        server.request("PUT", "/locked")
                .header("x-amz-bucket-object-lock-enabled", "true")
                .send()
                .expect(200);
        try (S3Client s3 = Sdk.sync(server.endpoint()).build()) {
            s3.putObjectLockConfiguration(put -> put.bucket("locked")
                    .objectLockConfiguration(lock -> lock.objectLockEnabled("Enabled")
                            .rule(rule -> rule.defaultRetention(
                                    retention -> retention.mode("GOVERNANCE").days(1)))));
        }
        var bucket = new AdminBucket(server, "locked");
        JsonNode old = bucket.put("k", new byte[1]);
        bucket.put("k", new byte[2]);
        assertThat(Instant.parse(old.get("retainedUntil").asText())).isAfter(Instant.now());
        HttpResponse<String> refusal = server.admin()
                .send(
                        "DELETE",
                        bucket.path("/object?key=k&versionId="
                                + old.get("versionId").asText()));
        assertThat(refusal.statusCode()).isEqualTo(403);
        assertThat(refusal.body()).contains("object lock");
        assertThat(bucket.figure("logicalBytes")).isEqualTo(3);
    }

    @Test
    void anInterruptedUploadLeavesTheOldObject() throws IOException {
        AdminBucket bucket = AdminBucket.create(server, "broken");
        bucket.put("k", new byte[3]);
        try (var socket = new Socket(
                server.adminEndpoint().getHost(), server.adminEndpoint().getPort())) {
            String key = Base64.getEncoder().encodeToString((Jar.ACCESS_KEY + ":" + Jar.SECRET_KEY).getBytes(UTF_8));
            socket.getOutputStream()
                    .write(
                            "PUT %s HTTP/1.1\r\nHost: localhost\r\nAuthorization: Basic %s\r\nContent-Length: 9\r\n\r\nhalf"
                                    .formatted(bucket.path("/object/content?key=k"), key)
                                    .getBytes(UTF_8));
            socket.shutdownOutput();
            assertThat(socket.getInputStream().readAllBytes()).asString(UTF_8).startsWith("HTTP/1.1 400");
        }
        assertThat(bucket.figure("logicalBytes")).isEqualTo(3);
    }
}
