package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.Sdk;
import software.amazon.awssdk.core.SdkField;
import software.amazon.awssdk.core.SdkPojo;
import software.amazon.awssdk.core.traits.ListTrait;

/**
 * Each input field in AWS's service model is honoured, refused, or documented as ignored. The model is the one in the
 * SDK, so a newer SDK fails this test until its new fields have been decided.
 */
class InputFieldsIT extends SharedServer {
    /** Headers, parameters and XML elements whose effects the tests of their operations check. */
    private static final String HONOURED = """
            Bucket Key SourceBucket SourceKey SourceVersionId Policy
            Cache-Control Content-Disposition Content-Encoding Content-Language Content-Length Content-MD5 Content-Type
            Expires If-Match If-Modified-Since If-None-Match If-Unmodified-Since Range
            bucket-region continuation-token delimiter encoding-type fetch-owner key-marker marker max-buckets max-keys
            max-parts max-uploads part-number-marker partNumber prefix start-after upload-id-marker uploadId
            version-id-marker versionId response-cache-control response-content-disposition response-content-encoding
            response-content-language response-content-type response-expires
            x-amz-acl x-amz-grant-full-control x-amz-grant-read x-amz-grant-read-acp x-amz-grant-write
            x-amz-grant-write-acp x-amz-object-ownership x-amz-expected-bucket-owner x-amz-source-expected-bucket-owner
            x-amz-bucket-object-lock-enabled x-amz-bypass-governance-retention x-amz-object-lock-legal-hold
            x-amz-object-lock-mode x-amz-object-lock-retain-until-date
            x-amz-checksum-algorithm x-amz-checksum-mode x-amz-checksum-type x-amz-checksum-crc32 x-amz-checksum-crc32c
            x-amz-checksum-crc64nvme x-amz-checksum-md5 x-amz-checksum-sha1 x-amz-checksum-sha256 x-amz-checksum-sha512
            x-amz-checksum-xxhash128 x-amz-checksum-xxhash3 x-amz-checksum-xxhash64 x-amz-mp-object-size
            x-amz-copy-source x-amz-copy-source-if-match x-amz-copy-source-if-modified-since
            x-amz-copy-source-if-none-match x-amz-copy-source-if-unmodified-since x-amz-copy-source-range
            x-amz-copy-source-server-side-encryption-customer-algorithm
            x-amz-copy-source-server-side-encryption-customer-key
            x-amz-copy-source-server-side-encryption-customer-key-MD5
            x-amz-server-side-encryption x-amz-server-side-encryption-customer-algorithm
            x-amz-server-side-encryption-customer-key x-amz-server-side-encryption-customer-key-MD5
            x-amz-if-match-initiated-time x-amz-if-match-last-modified-time x-amz-if-match-size
            x-amz-max-parts x-amz-part-number-marker x-amz-object-attributes
            x-amz-meta- x-amz-metadata-directive x-amz-tagging x-amz-tagging-directive
            Part PartNumber ETag ChecksumCRC32 ChecksumCRC32C ChecksumCRC64NVME ChecksumMD5 ChecksumSHA1 ChecksumSHA256
            ChecksumSHA512 ChecksumXXHASH128 ChecksumXXHASH3 ChecksumXXHASH64
            LocationConstraint Tags TagSet Tag Value Object VersionId LastModifiedTime Size Quiet
            AccessControlList Grantee ID URI Permission Owner Rule ObjectOwnership Status
            BlockPublicAcls IgnorePublicAcls BlockPublicPolicy RestrictPublicBuckets
            CORSRule AllowedHeader AllowedMethod AllowedOrigin ExposeHeader MaxAgeSeconds
            ApplyServerSideEncryptionByDefault SSEAlgorithm BlockedEncryptionTypes EncryptionType
            Expiration Date Days ExpiredObjectDeleteMarker Filter Prefix And ObjectSizeGreaterThan ObjectSizeLessThan
            NoncurrentVersionExpiration NoncurrentDays NewerNoncurrentVersions AbortIncompleteMultipartUpload
            DaysAfterInitiation ObjectLockEnabled DefaultRetention Mode Years RetainUntilDate""";

    /** The field, the error's code, the target of a PUT, and the header's value or a body that holds the element. */
    private static final String REFUSED = """
            x-amz-write-offset-bytes | NotImplemented | k | 0
            x-amz-server-side-encryption-aws-kms-key-id | NotImplemented | k | key
            x-amz-server-side-encryption-context | NotImplemented | k | e30=
            x-amz-object-lock-event-hold | NotImplemented | k | ON
            x-amz-object-lock-event-hold-duration-days | NotImplemented | k | 1
            x-amz-object-lock-event-hold-duration-years | NotImplemented | k | 1
            x-amz-bucket-namespace | NotImplemented | | account-regional
            Location | NotImplemented | | <CreateBucketConfiguration><Location><Name>a</Name></Location></CreateBucketConfiguration>
            DataRedundancy | NotImplemented | | <CreateBucketConfiguration><Bucket><DataRedundancy>SingleLocalZone</DataRedundancy></Bucket></CreateBucketConfiguration>
            Type | NotImplemented | | <CreateBucketConfiguration><Bucket><Type>Directory</Type></Bucket></CreateBucketConfiguration>
            EventHold | NotImplemented | k?retention | <Retention><Mode>GOVERNANCE</Mode><EventHold>ON</EventHold></Retention>
            EventHoldDuration | NotImplemented | k?retention | <Retention><EventHoldDuration><Days>1</Days></EventHoldDuration></Retention>
            DefaultEventHold | NotImplemented | ?object-lock | <ObjectLockConfiguration><ObjectLockEnabled>Enabled</ObjectLockEnabled><Rule><DefaultRetention><DefaultEventHold/></DefaultRetention></Rule></ObjectLockConfiguration>
            MfaDelete | NotImplemented | ?versioning | <VersioningConfiguration><Status>Enabled</Status><MfaDelete>Enabled</MfaDelete></VersioningConfiguration>
            Transition | NotImplemented | ?lifecycle | <LifecycleConfiguration><Rule><Transition><Days>1</Days></Transition></Rule></LifecycleConfiguration>
            NoncurrentVersionTransition | NotImplemented | ?lifecycle | <LifecycleConfiguration><Rule><NoncurrentVersionTransition/></Rule></LifecycleConfiguration>
            KMSMasterKeyID | NotImplemented | ?encryption | <ServerSideEncryptionConfiguration><Rule><ApplyServerSideEncryptionByDefault><SSEAlgorithm>aws:kms</SSEAlgorithm><KMSMasterKeyID>key</KMSMasterKeyID></ApplyServerSideEncryptionByDefault></Rule></ServerSideEncryptionConfiguration>
            EmailAddress | UnresolvableGrantByEmailAddress | ?acl | <AccessControlPolicy><AccessControlList><Grant><Grantee><EmailAddress>a@b.test</EmailAddress></Grantee><Permission>READ</Permission></Grant></AccessControlList></AccessControlPolicy>""";

    static List<Refused> refused() {
        return REFUSED.lines()
                .map(line -> line.split(" *\\| *", -1))
                .map(cells -> new Refused(cells[0], cells[1], cells[2], cells[3]))
                .toList();
    }

    @Test
    void everyFieldOfTheModelIsDecided() throws IOException, ReflectiveOperationException {
        Set<String> fields = new TreeSet<>();
        for (OperationTable operation : OperationTable.rows()) {
            if (!operation.name().matches("ONEFOLD_.*|PREFLIGHT|POST_OBJECT")) {
                // A structure at the top is the body's root element.
                for (SdkField<?> field : modelOf(operation).sdkFields()) {
                    (field.constructor() == null ? Stream.of(field.locationName()) : within(field))
                            .forEach(fields::add);
                }
            }
        }
        String manual = Files.readString(Path.of(System.getProperty("onefold.root"), "docs", "s3.md"));
        String ignored = manual.split("## Fields that are ignored", 2)[1].split("\n## ", 2)[0];
        List<String> honoured = List.of(HONOURED.split("\\s+", -1));

        assertThat(fields).containsAll(honoured);
        assertThat(fields)
                .filteredOn(name -> !honoured.contains(name)
                        && refused().stream().noneMatch(row -> row.field.equals(name))
                        && !ignored.contains("`" + name + "`"))
                .isEmpty();
    }

    private static SdkPojo modelOf(OperationTable operation) throws ReflectiveOperationException {
        String name = Arrays.stream(operation.name().split("_", -1))
                .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining("", "software.amazon.awssdk.services.s3.model.", "Request"));
        return (SdkPojo) Class.forName(name).getMethod("builder").invoke(null);
    }

    /** The names of the elements below a field, without those inside an element that is refused whole. */
    private static Stream<String> within(SdkField<?> field) {
        ListTrait list = field.getTrait(ListTrait.class);
        SdkField<?> item = list == null ? field : list.memberFieldInfo();
        Supplier<SdkPojo> structure = item.constructor();
        if (structure == null || refused().stream().anyMatch(row -> row.field.equals(field.locationName()))) {
            return Stream.empty();
        }
        return structure.get().sdkFields().stream()
                .flatMap(child -> Stream.concat(Stream.of(child.locationName()), within(child)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("refused")
    void anUnsupportedFieldIsRefused(Refused row) {
        String path = "/" + bucket + "-locked";
        SERVER.request("PUT", path)
                .header("x-amz-bucket-object-lock-enabled", true)
                .send()
                .expect(200);
        SERVER.request("PUT", path + "/k").body("text").send().expect(200);
        RawRequest request = SERVER.request("PUT", path + "/" + row.target);

        (row.value.startsWith("<") ? request.body(row.value) : request.header(row.field, row.value))
                .send()
                .expect(row.code.equals("NotImplemented") ? 501 : 400, row.code);

        assertThat(SERVER.request("GET", path + "/k").send().text()).isEqualTo("text");
    }

    @ParameterizedTest
    @CsvSource({
        "x-amz-request-payer, requester",
        "x-amz-mfa, serial 123456",
        "x-amz-storage-class, GLACIER",
        "x-amz-server-side-encryption-bucket-key-enabled, true",
        "x-amz-object-annotation-directive, EXCLUDE",
        "x-amz-optional-object-attributes, RestoreStatus",
        "x-amz-object-lock-event-hold, OFF"
    })
    void aFieldThatAsksForNothingHereIsAccepted(String header, String value) {
        request("PUT", "k").header(header, value).body("text").send().expect(200);
        assertThat(request("GET", "").header(header, value).send().all("Key")).containsExactly("k");
        request("DELETE", "k").header(header, value).send().expect(204);
    }

    @Test
    void aChecksumOfAnUnknownAlgorithmIsRefused() {
        request("PUT", "k").header("x-amz-checksum-blake3", "AAAA").send().expect(501, "NotImplemented");
    }

    @Test
    void aBucketIsCreatedWithItsTags() {
        String path = "/" + bucket + "-tagged";
        SERVER.request("PUT", path)
                .body(
                        "<CreateBucketConfiguration><Tags><Tag><Key>team</Key><Value>a</Value></Tag></Tags></CreateBucketConfiguration>")
                .send()
                .expect(200);

        assertThat(SERVER.request("GET", path + "?tagging").send().all("Key")).containsExactly("team");
    }

    @Test
    void aMisspelledRequestForObjectLockIsRefused() {
        SERVER.request("PUT", "/" + bucket + "-new")
                .header("x-amz-bucket-object-lock-enabled", "yes")
                .send()
                .expect(400, "InvalidArgument");
    }

    @Test
    void anAbortHonoursItsCondition() {
        RawUpload upload = startUpload("k");
        String header = "x-amz-if-match-initiated-time";
        String initiated = request("GET", "?uploads").send().one("Initiated");

        upload.request("DELETE")
                .header(header, "Thu, 01 Jan 2015 00:00:00 GMT")
                .send()
                .expect(412);
        upload.request("DELETE").header(header, "yesterday").send().expect(400, "InvalidArgument");
        upload.request("DELETE").header(header, initiated).send().expect(204);
    }

    @Test
    void aBucketCanBlockCustomersKeys() {
        String configuration = "<ServerSideEncryptionConfiguration><Rule><BlockedEncryptionTypes><EncryptionType>%s"
                + "</EncryptionType></BlockedEncryptionTypes></Rule></ServerSideEncryptionConfiguration>";
        withCustomersKey(request("PUT", "earlier")).body("text").send().expect(200);

        request("PUT", "?encryption")
                .body(configuration.formatted("SSE-C"))
                .send()
                .expect(200);

        assertThat(request("GET", "?encryption").send().one("EncryptionType")).isEqualTo("SSE-C");
        withCustomersKey(request("PUT", "k")).send().expect(403, "AccessDenied");
        withCustomersKey(request("POST", "k?uploads")).send().expect(403, "AccessDenied");
        withCustomersKey(request("GET", "earlier")).send().expect(200);
        assertThat(put("k", "text").headers()).doesNotContainKey("x-amz-server-side-encryption");

        request("PUT", "?encryption")
                .body(configuration.formatted("NONE"))
                .send()
                .expect(200);
        withCustomersKey(request("PUT", "k")).send().expect(200);
    }

    private static RawRequest withCustomersKey(RawRequest request) {
        byte[] key = new byte[32];
        Map.of(
                        "algorithm",
                        "AES256",
                        "key",
                        Base64.getEncoder().encodeToString(key),
                        "key-md5",
                        Sdk.checksum("MD5", key))
                .forEach((name, value) -> request.header("x-amz-server-side-encryption-customer-" + name, value));
        return request;
    }

    record Refused(String field, String code, String target, String value) {
        @Override
        public String toString() {
            return field;
        }
    }
}
