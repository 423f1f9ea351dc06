package org.onefold.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.Keys;
import org.onefold.it.rig.RawForm;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.RequestBytes;
import org.onefold.it.rig.Sdk;
import org.onefold.it.rig.SigV4;

/** Requests that AWS accepts and that ordinary clients therefore send. */
class ClientCompatibilityIT extends SharedServer {
    private static final String MINIMUM_SIZE = "x-amz-transition-default-minimum-object-size";
    private static final String CRC64 = "x-amz-checksum-crc64nvme";
    private static final byte[] TEXT = "text".getBytes(UTF_8);

    @Test
    void aLifecycleReportsItsMinimumSizeForTransitions() {
        assertThat(putLifecycle("")
                        .header(MINIMUM_SIZE, "varies_by_storage_class")
                        .send()
                        .headers())
                .containsEntry(MINIMUM_SIZE, "varies_by_storage_class");
        putLifecycle("").header(MINIMUM_SIZE, "small").send().expect(400, "InvalidRequest");
        assertThat(request("GET", "?lifecycle").send().headers())
                .containsEntry(MINIMUM_SIZE, "varies_by_storage_class");

        assertThat(putLifecycle("").send().headers()).containsEntry(MINIMUM_SIZE, "all_storage_classes_128K");
        assertThat(request("GET", "?lifecycle").send().headers())
                .containsEntry(MINIMUM_SIZE, "all_storage_classes_128K");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<Tag><Key>tmp</Key></Tag>", "<And><Prefix>k</Prefix><Tag><Key>tmp</Key></Tag></And>"})
    void aFiltersTagWithoutAValueMatchesOnlyAnEmptyOne(String filter) {
        putLifecycle(filter).send().expect(200);

        assertThat(request("PUT", "k").header("x-amz-tagging", "tmp").send().headers())
                .containsKey("x-amz-expiration");
        assertThat(request("PUT", "k").header("x-amz-tagging", "tmp=no").send().headers())
                .doesNotContainKey("x-amz-expiration");
        assertThat(put("k", "text").headers()).doesNotContainKey("x-amz-expiration");
    }

    @Test
    void aPlusInASourceIsASpaceUnlessTheKeyHasIt() {
        put("a b", "space");
        request("PUT", "copy")
                .header("x-amz-copy-source", bucket + "/a+b")
                .send()
                .expect(200);
        assertThat(get("copy").text()).isEqualTo("space");
        startUpload("parts")
                .part(1)
                .header("x-amz-copy-source", bucket + "/a+b")
                .send()
                .expect(200);
        request("PUT", "copy")
                .header("x-amz-copy-source", bucket + "/a%2Bb")
                .send()
                .expect(404, "NoSuchKey");

        put("a+b", "plus");
        request("PUT", "copy")
                .header("x-amz-copy-source", bucket + "/a+b")
                .send()
                .expect(200);
        assertThat(get("copy").text()).isEqualTo("plus");
    }

    @Test
    void aPlusInAPathIsWhatWasSigned() {
        request("PUT", "a%20b")
                .body("space")
                .sign()
                .changeHead("a%20b", "a+b")
                .send()
                .expect(200);
        request("PUT", "a%2Bb")
                .body("plus")
                .sign()
                .changeHead("a%2Bb", "a+b")
                .send()
                .expect(200);

        assertThat(get("a b").text()).isEqualTo("space");
        assertThat(request("GET", "a+b").send().text()).isEqualTo("plus");
        assertThat(request("GET", "a%20b")
                        .presign(600)
                        .changeHead("a%20b", "a+b")
                        .send()
                        .text())
                .isEqualTo("space");
    }

    @Test
    void aPlusInAnUnsignedReadIsASpaceUnlessTheKeyHasIt() {
        request("PUT", "a%20b")
                .header("x-amz-acl", "public-read")
                .body("space")
                .send()
                .expect(200);
        assertThat(Keys.send(request("GET", "a+b"), null).text()).isEqualTo("space");

        request("PUT", "a%2Bb")
                .header("x-amz-acl", "public-read")
                .body("plus")
                .send()
                .expect(200);
        assertThat(Keys.send(request("GET", "a+b"), null).text()).isEqualTo("plus");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "acl",
                "grant-read",
                "storage-class",
                "tagging",
                "metadata-directive",
                "tagging-directive",
                "checksum-algorithm",
                "copy-source-range",
                "server-side-encryption-aws-kms-key-id"
            })
    void anEmptyHeaderCountsAsAbsent(String name) {
        SERVER.request("PUT", "/" + bucket + "-new")
                .header("x-amz-" + name, "")
                .send()
                .expect(200);
        request("PUT", "k").header("x-amz-" + name, "").send().expect(200);
        request("POST", "k?uploads").header("x-amz-" + name, "").send().expect(200);
        request("PUT", "copy")
                .header("x-amz-copy-source", bucket + "/k")
                .header("x-amz-" + name, "")
                .send()
                .expect(200);
    }

    @Test
    void anEmptyHeaderNeedsNoSignatureAndHidesNothingInTheUrl() {
        request("PUT", "k?x-amz-acl=public-read")
                .presign(600)
                .plusHeader("x-amz-acl", "")
                .send()
                .expect(200);

        Keys.send(request("GET", "k"), null).expect(200);
        request("PUT", "k")
                .presign(600)
                .plusHeader("x-amz-acl", "public-read")
                .send()
                .expect(403, "AccessDenied");
    }

    @Test
    void anEmptyOverrideLeavesTheHeaderAsItIs() {
        request("PUT", "k").header("content-type", "text/plain").send().expect(200);

        assertThat(request("GET", "k?response-content-type=").send().headers())
                .containsEntry("Content-Type", "text/plain");
    }

    @Test
    void aRootElementMayBeNamedAfterItsType() {
        String versioning =
                "<VersioningConfiguration><Status>Enabled</Status><MFADelete>%s</MFADelete></VersioningConfiguration>";
        request("PUT", "?versioning")
                .body(versioning.formatted("Enabled"))
                .send()
                .expect(501, "NotImplemented");
        request("PUT", "?versioning")
                .body(versioning.formatted("Disabled"))
                .send()
                .expect(200);
        request("PUT", "?object-lock")
                .body(
                        "<ObjectLockConfiguration><ObjectLockEnabled>Enabled</ObjectLockEnabled></ObjectLockConfiguration>")
                .send()
                .expect(200);
        RawUpload upload = startUpload("k");

        upload.request("POST")
                .body("<CompletedMultipartUpload>" + upload.put(1, TEXT) + "</CompletedMultipartUpload>")
                .send()
                .expect(200);
        request("PUT", "k?legal-hold")
                .body("<ObjectLockLegalHold><Status>ON</Status></ObjectLockLegalHold>")
                .send()
                .expect(200);
        request("PUT", "k?retention")
                .body("<ObjectLockRetention><Mode>GOVERNANCE</Mode>"
                        + "<RetainUntilDate>2999-01-01T00:00:00Z</RetainUntilDate></ObjectLockRetention>")
                .send()
                .expect(200);
        request("PUT", "?lifecycle")
                .body("<BucketLifecycleConfiguration><Rule><Status>Enabled</Status><Filter/>"
                        + "<Expiration><Days>1</Days></Expiration></Rule></BucketLifecycleConfiguration>")
                .send()
                .expect(200);

        assertThat(get("k").headers())
                .containsEntry("x-amz-object-lock-legal-hold", "ON")
                .containsEntry("x-amz-object-lock-mode", "GOVERNANCE")
                .containsKey("x-amz-expiration");
        assertThat(request("GET", "?lifecycle").send().text()).contains("<LifecycleConfiguration");
    }

    @Test
    void anEmptyParameterOfAListingCountsAsAbsent() {
        put("a b", "text");

        assertThat(request("GET", "?list-type=2&encoding-type=&continuation-token=&delimiter=&max-keys=")
                        .send()
                        .expect(200)
                        .all("Key"))
                .containsExactly("a b");
    }

    @Test
    void theOwnerMaySayPrivateWhereAclsAreOff() {
        request("PUT", "?ownershipControls")
                .body(
                        "<OwnershipControls><Rule><ObjectOwnership>BucketOwnerEnforced</ObjectOwnership></Rule></OwnershipControls>")
                .send()
                .expect(200);

        request("PUT", "k").header("x-amz-acl", "private").send().expect(200);
        Keys.send(request("PUT", "k").header("x-amz-acl", "private"), Keys.granted(SERVER, bucket, "write"))
                .expect(200);
        request("PUT", "k").header("x-amz-acl", "public-read").send().expect(400, "AccessControlListNotSupported");
    }

    @ParameterizedTest
    @CsvSource({"expect, 100-continue", "transfer-encoding, chunked"})
    void aSignedHeaderThatAProxyHasRemovedIsVerifiedWithItsUsualValue(String name, String value) {
        request("PUT", "k")
                .header(name, value)
                .body("text")
                .sign()
                .changeHead(name + ": " + value + "\r\n", "")
                .send()
                .expect(200);
        request("PUT", "k")
                .header(name, "other")
                .sign()
                .changeHead(name + ": other\r\n", "")
                .send()
                .expect(403, "SignatureDoesNotMatch");
    }

    @Test
    void theLastBytesOfAnEmptyObjectAreAllOfIt() {
        put("k", "");

        RawResponse response =
                request("GET", "k").header("range", "bytes=-13").send().expect(200);

        assertThat(response.headers()).containsEntry("Content-Length", "0").doesNotContainKey("Content-Range");
        request("GET", "k").header("range", "bytes=0-13").send().expect(416);
    }

    @Test
    void anApplicationsOwnParameterIsIgnored() {
        request("PUT", "k?job_id=7&flag").body("text").presign(600).send().expect(200);
        request("POST", "k?uploads&job_id=7").send().expect(200);

        for (String parameter :
                List.of("torrent", "renameObject", "restore=1", "Tagging", "versionid=1", "partNumber=1")) {
            request("PUT", "k?job_id=7&" + parameter).presign(600).send().expect(501, "NotImplemented");
            request("DELETE", "k?" + parameter).presign(600).send().expect(501, "NotImplemented");
        }
        request("GET", "?metadataAnnotationTable").send().expect(501, "NotImplemented");
        assertThat(get("k").text()).isEqualTo("text");
        request("DELETE", "k?job_id=7").send().expect(204);
    }

    @Test
    void aChecksumInAUrlIsVerifiedUnlessItIsThatOfNoBody() {
        RequestBytes signed = request(
                        "PUT",
                        "k?x-amz-checksum-crc32="
                                + SigV4.escape(Sdk.checksum("CRC32", TEXT)).replace("/", "%2F"))
                .body(TEXT)
                .presign(600);

        signed.withBody("evil").send().expect(400, "BadDigest");
        signed.send().expect(200);
        request("PUT", "k?x-amz-checksum-crc32=AAAAAA%3D%3D&x-amz-sdk-checksum-algorithm=CRC32")
                .body(TEXT)
                .presign(600)
                .send()
                .expect(200);
    }

    @Test
    void anUploadWithoutAChecksumGetsACrc64() {
        assertThat(put("put", TEXT).headers())
                .containsEntry(CRC64, Sdk.checksum("CRC64NVME", TEXT))
                .containsEntry("x-amz-checksum-type", "FULL_OBJECT");
        RawForm.post(SERVER, bucket, RawForm.signed(SigV4.root(), bucket, ""), "form", "text")
                .expect(204);
        SERVER.admin().send("PUT", "/api/v1/buckets/" + bucket + "/object/content?key=console", TEXT);
        request("PUT", "copy")
                .header("x-amz-copy-source", bucket + "/put")
                .send()
                .expect(200);

        List.of("put", "form", "console", "copy").forEach(key -> expectCrc64(key, TEXT));
    }

    @Test
    void aMultipartUploadWithoutAnAlgorithmGetsACrc64OfTheWhole() {
        byte[] large = Generated.bytes(3, MIN_PART_BYTES + 5);
        put("source", large);
        RawUpload upload = startUpload("k");
        String copied = upload.part(2)
                .header("x-amz-copy-source", bucket + "/source")
                .send()
                .one("ETag");
        String withOwn = upload.part(3)
                .body(TEXT)
                .header("x-amz-checksum-crc32", Sdk.checksum("CRC32", TEXT))
                .send()
                .header("ETag");
        String[] parts = {upload.put(1, large), RawUpload.named(2, copied), RawUpload.named(3, withOwn)};

        upload.complete(parts)
                .header(CRC64, Sdk.checksum("CRC64NVME", TEXT))
                .send()
                .expect(400, "BadDigest");
        upload.complete(parts).send().expect(200);

        expectCrc64("k", Hashes.join(List.of(large, large, TEXT)));
    }

    @Test
    void malformedJsonIsExplained() {
        assertThat(request("PUT", "?policy")
                        .body("{\n  \"Statement\": [],\n}")
                        .send()
                        .expect(400, "MalformedPolicy")
                        .one("Message"))
                .contains("trailing comma", "line 2, column 18");
        assertThat(SERVER.admin()
                        .sendJson("PATCH", "/api/v1/buckets/" + bucket, "{\n // why\n}")
                        .body())
                .contains("comment", "line 2, column 2");
    }

    private void expectCrc64(String key, byte[] bytes) {
        assertThat(request("GET", key)
                        .header("x-amz-checksum-mode", "ENABLED")
                        .send()
                        .headers())
                .as(key)
                .containsEntry(CRC64, Sdk.checksum("CRC64NVME", bytes))
                .containsEntry("x-amz-checksum-type", "FULL_OBJECT");
    }

    private RawRequest putLifecycle(String filter) {
        return request("PUT", "?lifecycle")
                .body("<LifecycleConfiguration><Rule><Status>Enabled</Status><Filter>" + filter
                        + "</Filter><Expiration><Days>1</Days></Expiration></Rule></LifecycleConfiguration>");
    }
}
