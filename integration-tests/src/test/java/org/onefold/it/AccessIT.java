package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.onefold.it.rig.AdminClient;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Keys;
import org.onefold.it.rig.RawForm;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.SigV4;

class AccessIT extends SharedServer {
    private final SigV4 other = Keys.create(SERVER, "");

    @Test
    void aCopyNeedsPermissionToReadItsSource() {
        put("secret", "text");
        String own = "/" + bucket + "-own";
        Keys.send(SERVER.request("PUT", own), other).expect(200);
        String upload =
                Keys.send(SERVER.request("POST", own + "/k?uploads"), other).one("UploadId");
        for (String target : List.of("/k", "/k?partNumber=1&uploadId=" + upload)) {
            RawRequest copy = SERVER.request("PUT", own + target).header("x-amz-copy-source", bucket + "/secret");
            request("PUT", "secret?acl").header("x-amz-acl", "private").send().expect(200);
            Keys.send(copy, other).expect(403, "AccessDenied");
            request("PUT", "secret?acl")
                    .header("x-amz-grant-read", "id=" + other.keyId())
                    .send()
                    .expect(200);
            Keys.send(copy, other).expect(200);
            Keys.send(copy.header("x-amz-source-expected-bucket-owner", other.keyId()), other)
                    .expect(403);
        }
        assertThat(Keys.send(SERVER.request("GET", "/"), other).all("Name")).containsExactly(bucket + "-own");
    }

    @Test
    void aPublicObjectIsReadWithoutAKeyUntilThatIsBlocked() {
        request("PUT", "k")
                .header("x-amz-acl", "public-read")
                .body("text")
                .send()
                .expect(200);
        assertThat(Keys.send(request("GET", "k"), null).text()).isEqualTo("text");
        Keys.send(request("GET", "absent"), null).expect(403, "AccessDenied");
        request("PUT", "?publicAccessBlock").body("""
                <PublicAccessBlockConfiguration><IgnorePublicAcls>true</IgnorePublicAcls>
                <BlockPublicAcls>true</BlockPublicAcls></PublicAccessBlockConfiguration>""").send().expect(200);
        Keys.send(request("GET", "k"), null).expect(403);
        request("PUT", "k").header("x-amz-acl", "public-read").send().expect(403);
    }

    @Test
    void aPolicyDecidesEachKeyOfABatchAndBindsTheOwner() {
        List.of("tmp/a", "kept").forEach(key -> put(key, "text"));
        request("PUT", "?policy")
                .body("""
                {"Statement": [
                {"Effect": "Allow", "Principal": {"AWS": "%s"}, "Action": "s3:DeleteObject", "Resource": "arn:aws:s3:::%s/tmp/*"},
                {"Effect": "Deny", "Principal": "*", "Action": ["s3:Get*", "s3:*Policy"], "Resource": "*",
                 "Condition": {"Bool": {"aws:SecureTransport": false}, "IpAddress": {"aws:SourceIp": "127.0.0.0/8"}}}]}
                """.formatted(other.keyId(), bucket))
                .send()
                .expect(204);
        Keys.send(
                        request("POST", "?delete")
                                .body(
                                        "<Delete><Object><Key>tmp/a</Key></Object><Object><Key>kept</Key></Object></Delete>"),
                        other)
                .expect(200, "AccessDenied");
        assertThat(keys()).containsExactly("kept");
        request("GET", "kept").send().expect(403);
        request("DELETE", "?policy").send().expect(204);
        get("kept");
    }

    @Test
    void aKeyThatMayNotDeleteDoesNotOverwriteWithoutVersions() {
        SigV4 writer = Keys.granted(SERVER, bucket, "write-no-delete");
        Keys.send(request("PUT", "k").body("first"), writer).expect(200);
        Keys.send(request("PUT", "k").body("second"), writer).expect(403, "AccessDenied");
        RawUpload upload = startUpload("k");
        Keys.send(upload.complete(upload.put(1, new byte[1])), writer).expect(403, "AccessDenied");
        assertThat(get("k").text()).isEqualTo("first");
    }

    @Test
    void aFormIsHeldToItsPolicy() {
        Map<String, String> fields = RawForm.signed(SigV4.root(), bucket, "in/");
        RawForm.post(SERVER, bucket, fields, "in/${filename}", "a\r\n--edg").expect(204);
        assertThat(get("in/photo.jpg").text()).isEqualTo("a\r\n--edg");
        RawForm.post(SERVER, bucket, fields, "out/k", "text").expect(403, "AccessDenied");
        RawForm.post(SERVER, bucket, fields, "in/large", "x".repeat(101)).expect(400, "EntityTooLarge");
        RawForm.post(SERVER, newBucket(), fields, "in/k", "text").expect(403, "AccessDenied");
        fields.put("acl", "public-read");
        RawForm.post(SERVER, bucket, fields, "in/k", "text").expect(403, "AccessDenied");
        fields.put("x-amz-signature", "0".repeat(64));
        RawForm.post(SERVER, bucket, fields, "in/k", "text").expect(403, "SignatureDoesNotMatch");
        assertThat(keys()).containsExactly("in/photo.jpg");
    }

    @Test
    void corsHeadersFollowTheRulesAlsoOnAnError() {
        request("PUT", "?cors")
                .body(OperationTable.CORS.replace("*", "https://*.page.test"))
                .send()
                .expect(200);
        String allowed = "Access-Control-Allow-Origin";
        assertThat(request("GET", "k")
                        .header("origin", "https://a.page.test")
                        .send()
                        .expect(404)
                        .header(allowed))
                .isEqualTo("https://a.page.test");
        assertThat(request("GET", "k")
                        .header("origin", "https://apage.test")
                        .send()
                        .header(allowed))
                .isNull();
        request("OPTIONS", "k")
                .header("origin", "https://a.page.test")
                .header("access-control-request-method", "PUT")
                .send()
                .expect(403, "AccessForbidden");
    }

    @Test
    void theKeyCommandMakesAndRevokesAKey() {
        JsonNode made =
                AdminClient.parse(command("create", "laptop", "--grant", bucket + "=read", "--admin", "--json"));
        SigV4 key = SigV4.root()
                .withKey(made.get("accessKey").asText(), made.get("secretKey").asText());
        Keys.send(request("GET", ""), key).expect(200);
        assertThat(SERVER.admin()
                        .get("/api/v1/keys", key.keyId() + ":" + key.secret())
                        .body())
                .contains(key.keyId())
                .doesNotContain(key.secret());
        assertThat(command("list")).containsPattern(key.keyId() + " +laptop +yes +" + bucket + "=read");
        command("delete", key.keyId());
        Keys.send(request("GET", ""), key).expect(403, "InvalidAccessKeyId");
        assertThat(Keys.post(SERVER, "{\"name\":\"a\",\"grant\":{}}").statusCode())
                .isEqualTo(400);
        assertThat(Keys.post(SERVER, "{\"name\":\"a\",\"accessKey\":\"" + other.keyId() + "\"}")
                        .statusCode())
                .isEqualTo(409);
    }

    private static String command(Object... arguments) {
        return Jar.command("key")
                .with(arguments)
                .environment("ONEFOLD_ADMIN_ENDPOINT", SERVER.adminEndpoint())
                .output();
    }
}
