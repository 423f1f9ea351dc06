package org.onefold.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onefold.it.rig.Chunking;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.Keys;
import org.onefold.it.rig.RawForm;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.RequestBytes;
import org.onefold.it.rig.SigV4;

/** A policy condition is evaluated on what a request actually does, however the request expresses it. */
class PolicyConditionsIT extends SharedServer {
    private static final String HASH = "x-amz-content-sha256";
    private final SigV4 other = Keys.create(SERVER, "");

    @Test
    void anInventoryKeepsToThePrefixThatMayBeListed() {
        List.of("alice/own", "aaa/earlier", "bob/later").forEach(key -> put(key, "text"));
        policy(allow("s3:ListBucket*", "{'StringLike': {'s3:prefix': 'alice/*'}}"));

        assertThat(send(request("GET", "?onefold-inventory&prefix=alice%2F"))
                        .expect(200)
                        .text())
                .contains("alice/own")
                .doesNotContain("earlier", "later");
        for (String marker : List.of("a", "aaa%2Fearlier", "bob%2Flater")) {
            assertThat(send(request("GET", "?onefold-inventory&prefix=alice%2F&sequence-marker=1&key-marker=" + marker))
                            .expect(200)
                            .text())
                    .doesNotContain("earlier", "later");
        }
        send(request("GET", "?onefold-inventory")).expect(403);
    }

    @Test
    void aParameterThatAListingIgnoresSatisfiesNoCondition() {
        policy(
                allow("s3:ListBucketVersions", "{'StringEquals': {'s3:delimiter': '/'}}"),
                allow("s3:ListBucketMultipartUploads", "{'NumericLessThan': {'s3:max-keys': 5}}"));

        send(request("GET", "?versions&delimiter=%2F")).expect(200);
        send(request("GET", "?onefold-inventory&delimiter=%2F")).expect(403);
        send(request("GET", "?uploads&max-keys=1")).expect(403);
        send(request("GET", "?uploads&max-uploads=1")).expect(200);
    }

    @Test
    void onlyAStarSatisfiesAWriteOncePolicy() {
        put("k", "first");
        policy(allow("s3:*", "{'Null': {'s3:if-none-match': 'false'}}"), allow("s3:GetObject", "{}"));

        send(request("PUT", "k").header("if-none-match", "\"x\"").body("second"))
                .expect(403);
        send(request("PUT", "k").header("if-none-match", "*").body("second")).expect(412);
        send(request("DELETE", "k").header("if-none-match", "*")).expect(403);
        send(request("PUT", "new").header("if-none-match", "*")).expect(200);
        assertThat(get("k").text()).isEqualTo("first");
    }

    @Test
    void aReplicaKeepsItsCondition() {
        request("PUT", "?versioning")
                .body("<VersioningConfiguration><Status>Enabled</Status></VersioningConfiguration>")
                .send()
                .expect(200);
        put("k", "first");

        request("PUT", "k?onefold-recipe")
                .body(OperationTable.RECIPE)
                .streamed(OperationTable.RECIPE.length())
                .header("x-amz-onefold-length", 0)
                .header("x-amz-onefold-version", "null,99999999999999,1")
                .header("if-none-match", "*")
                .send()
                .expect(412);
    }

    @Test
    void aWriteOncePolicyCanLetPartsThrough() {
        policy(
                allow("s3:PutObject", "{'Null': {'s3:if-none-match': 'false'}}"),
                allow("s3:PutObject", "{'Bool': {'s3:ObjectCreationOperation': 'false'}}"));

        send(request("POST", "k?uploads")).expect(200);
        RawUpload upload = startUpload("k");
        String part =
                RawUpload.named(1, send(upload.part(1).body("text")).expect(200).header("ETag"));
        send(upload.complete(part)).expect(403);
        send(upload.complete(part).header("if-none-match", "*")).expect(200);
        send(request("PUT", "k")).expect(403);
        RawForm.post(SERVER, bucket, RawForm.signed(other, bucket, ""), "k", "other")
                .expect(403);
    }

    @Test
    void aBatchDeleteIsJudgedByTheConditionOfEachKey() {
        String etag = put("k", "text").header("ETag");
        policy(allow("s3:DeleteObject", "{'Null': {'s3:if-match': 'false'}}"), allow("s3:GetObject", "{}"));
        String batch = "<Delete><Object><Key>k</Key>%s</Object></Delete>";

        send(request("POST", "?delete").header("if-match", "*").body(batch.formatted("")))
                .expect(200, "AccessDenied");
        assertThat(keys()).containsExactly("k");
        send(request("POST", "?delete").body(batch.formatted("<ETag>" + etag + "</ETag>")))
                .expect(200);
        assertThat(keys()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "GetObject, GET, ''",
        "GetObjectTagging, GET, &tagging",
        "DeleteObjectTagging, DELETE, &tagging",
        "GetObjectAcl, GET, &acl"
    })
    void withoutVersioningTheVersionNullGetsAroundNoDenial(String action, String method, String query) {
        put("k", "text");
        policy(deny("s3:" + action, "{}"));

        request(method, "k?versionId=null" + query).send().expect(403);
    }

    @Test
    void aHashThatIsSignedInAUrlCannotBeReplaced() {
        String hash = Hashes.sha256("text".getBytes(UTF_8));
        RequestBytes signed =
                request("PUT", "k?X-Amz-Content-Sha256=" + hash).body("text").presign(600, hash);

        signed.withBody("evil").plusHeader(HASH, "UNSIGNED-PAYLOAD").send().expect(403, "AccessDenied");
        signed.withBody("evil")
                .plusHeader(HASH, Hashes.sha256("evil".getBytes(UTF_8)))
                .send()
                .expect(403);
        signed.withBody("evil").send().expect(400, "XAmzContentSHA256Mismatch");
        assertThat(keys()).isEmpty();
        signed.plusHeader(HASH, hash).send().expect(200);
    }

    @Test
    void everyUnsignedBodyCountsAsAnUnsignedPayload() {
        policy(deny("s3:PutObject", "{'StringEquals': {'s3:" + HASH + "': 'UNSIGNED-PAYLOAD'}}"));
        String hash = Hashes.sha256("text".getBytes(UTF_8));
        RequestBytes presigned = request("PUT", "k").body("text").presign(600);

        presigned.send().expect(403);
        presigned.plusHeader(HASH, hash).send().expect(403);
        request("PUT", "k")
                .chunked(Chunking.UNSIGNED_WITH_TRAILER, new byte[1])
                .send()
                .expect(403);
        RawForm.post(SERVER, bucket, RawForm.signed(SigV4.root(), bucket, ""), "k", "text")
                .expect(403);
        request("PUT", "k?X-Amz-Content-Sha256=anything")
                .body("text")
                .presign(600, "anything")
                .send()
                .expect(400);
        assertThat(keys()).isEmpty();
        request("PUT", "k?X-Amz-Content-Sha256=" + hash)
                .body("text")
                .presign(600, hash)
                .send()
                .expect(200);
        put("k", "text");
    }

    @Test
    void aTagsKeyIsMatchedInAnyCase() {
        request("PUT", "k")
                .header("x-amz-tagging", "CLASS=open&class=secret")
                .send()
                .expect(200);
        policy(
                deny("s3:GetObject", "{'StringEquals': {'s3:ExistingObjectTag/Class': 'secret'}}"),
                deny("s3:PutObject", "{'StringEquals': {'s3:RequestObjectTag/Class': 'secret'}}"));

        request("GET", "k").send().expect(403);
        request("PUT", "new").header("x-amz-tagging", "class=secret").send().expect(403);
        request("PUT", "new").header("x-amz-tagging", "class=Secret").send().expect(200);
    }

    @Test
    void aCopyIsJudgedByWhatItCopies() {
        request("PUT", "tagged").header("x-amz-tagging", "expire=soon").send().expect(200);
        List.of("a b", "plain").forEach(key -> put(key, "text"));
        policy(
                deny("s3:PutObject", "{'StringEquals': {'s3:RequestObjectTag/expire': 'soon'}}"),
                deny("s3:PutObject", "{'StringLike': {'s3:x-amz-copy-source': '*/a b'}}"),
                deny("s3:PutObject", "{'StringEquals': {'s3:x-amz-metadata-directive': 'REPLACE'}}"));

        copy("tagged").send().expect(403);
        copy("a+b").send().expect(403);
        copy("plain").header("x-amz-metadata-directive", "replace").send().expect(403);
        copy("plain").send().expect(200);
    }

    @Test
    void aHeaderThatHasNoEffectSatisfiesNoCondition() {
        put("k", "text");
        policy(allow("s3:*", "{'StringEquals': {'s3:x-amz-acl': 'bucket-owner-full-control'}}"));

        send(request("GET", "?versions").header("x-amz-acl", "bucket-owner-full-control"))
                .expect(403);
        send(request("PUT", "new").header("x-amz-acl", "bucket-owner-full-control"))
                .expect(200);
    }

    @Test
    void aCopyMustBeSigned() {
        put("k", "text");
        policy(allow("s3:*", "{}").replace(other.keyId(), "*"));

        Keys.send(copy("k"), null).expect(403, "AccessDenied");
        Keys.send(startUpload("new").part(1).header("x-amz-copy-source", bucket + "/k"), null)
                .expect(403);
        Keys.send(request("PUT", "new"), null).expect(200);
    }

    @Test
    void aPolicyCanLimitTheAgeOfASignature() {
        put("k", "text");
        policy(deny("s3:*Object", "{'NumericGreaterThan': {'s3:signatureAge': 600000}}"));
        SigV4 old = SigV4.root().shifted(Duration.ofMinutes(-11));

        request("GET", "k").presign(3600).send().expect(200);
        request("GET", "k").signedBy(old).presign(3600).send().expect(403, "AccessDenied");
    }

    @Test
    void aPolicyCanNameAccounts() {
        put("k", "text");
        policy(allow(
                        "s3:GetObject",
                        "{'StringEquals': {'aws:PrincipalAccount': '" + other.keyId()
                                + "', 's3:ResourceAccount': 'root'}, 'Bool': {'aws:PrincipalIsAWSService': false, 'aws:ViaAWSService': false}}")
                .replace("'AWS': '" + other.keyId(), "'AWS': '*"));

        send(request("GET", "k")).expect(200);
        Keys.send(request("GET", "k"), Keys.create(SERVER, "")).expect(403);
        assertThat(request("GET", "?policyStatus").send().one("IsPublic")).isEqualTo("false");
    }

    @Test
    void aKeyThatMayNotDeleteCannotPublish() {
        SigV4 writer = Keys.granted(SERVER, bucket, "write-no-delete");
        put("k", "backup");

        Keys.send(request("PUT", "new").header("x-amz-acl", "public-read"), writer)
                .expect(403, "AccessDenied");
        Keys.send(copy("k").header("x-amz-acl", "public-read"), writer).expect(403, "AccessDenied");
        for (String acl : List.of("private", "bucket-owner-full-control")) {
            Keys.send(request("PUT", acl).header("x-amz-acl", acl).header("x-amz-tagging", "a=b"), writer)
                    .expect(200);
        }
        Keys.send(request("PUT", "new").header("x-amz-acl", "public-read"), Keys.granted(SERVER, bucket, "write"))
                .expect(200);
    }

    @ParameterizedTest
    @CsvSource({
        "x-amz-acl, public-read",
        "x-amz-bucket-object-lock-enabled, true",
        "x-amz-object-ownership, ObjectWriter"
    })
    void aGrantCreatesItsBucketWithNoSettings(String header, String value) {
        SigV4 writer = Keys.granted(SERVER, bucket + "-new", "write");
        String path = "/" + bucket + "-new";

        Keys.send(SERVER.request("PUT", path).header(header, value), writer).expect(403, "AccessDenied");
        Keys.send(SERVER.request("PUT", path).header("x-amz-acl", "private"), writer)
                .expect(200);
        Keys.send(SERVER.request("PUT", path).header(header, value), writer).expect(409, "BucketAlreadyOwnedByYou");
    }

    @Test
    void anAdminKeysGrantBindsItInTheConsole() {
        put("k", "text");
        SigV4 admin = Keys.create(SERVER, "\"" + bucket + "\":\"write-no-delete\"", true);

        assertThat(console(admin, "PUT", "/object/content?key=k").statusCode()).isEqualTo(403);
        assertThat(console(admin, "DELETE", "/object?key=k").statusCode()).isEqualTo(403);
        assertThat(console(admin, "PUT", "/object/content?key=new").statusCode())
                .isEqualTo(201);
        assertThat(console(admin, "GET", "/object/content?key=k").body()).isEqualTo("text");
    }

    @Test
    void anAdminKeyIsDeniedWhatTheBucketsOwnerIsDenied() {
        put("k", "text");
        SigV4 admin = Keys.create(SERVER, "", true);
        policy(statement("Deny", "root", "s3:DeleteObjectVersion", "{}"));

        assertThat(console(admin, "DELETE", "/object?key=k").statusCode()).isEqualTo(403);
        assertThat(console(admin, "GET", "/object/content?key=k").body()).isEqualTo("text");
    }

    @Test
    void anOutlineIgnoresACustomersKeyAndSoDoesItsCondition() {
        String header = "x-amz-server-side-encryption-customer-algorithm";
        put("k", "text");
        policy(allow("s3:GetObject", "{'Null': {'s3:" + header + "': false}}"));

        send(request("GET", "k?onefold-outline&length=4&mean=4096").header(header, "AES256"))
                .expect(403);
    }

    private HttpResponse<String> console(SigV4 key, String method, String route) {
        return SERVER.admin()
                .send(method, "/api/v1/buckets/" + bucket + route, key.keyId() + ":" + key.secret(), new byte[0]);
    }

    private RawRequest copy(String source) {
        return request("PUT", "copy").header("x-amz-copy-source", bucket + "/" + source);
    }

    private RawResponse send(RawRequest request) {
        return Keys.send(request, other);
    }

    private String allow(String action, String condition) {
        return statement("Allow", other.keyId(), action, condition);
    }

    private static String deny(String action, String condition) {
        return statement("Deny", "*", action, condition);
    }

    private static String statement(String effect, String principal, String action, String condition) {
        return "{'Effect': '%s', 'Principal': {'AWS': '%s'}, 'Action': '%s', 'Resource': '*', 'Condition': %s}"
                .formatted(effect, principal, action, condition);
    }

    private void policy(String... statements) {
        request("PUT", "?policy")
                .body(("{'Statement': [" + String.join(",", statements) + "]}").replace('\'', '"'))
                .send()
                .expect(204);
    }
}
