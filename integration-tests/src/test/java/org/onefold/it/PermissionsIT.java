package org.onefold.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onefold.it.rig.Keys;
import org.onefold.it.rig.RawForm;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.SigV4;

/** The permissions that each request needs: with all of them it passes, and without any one it is refused. */
class PermissionsIT extends SharedServer {
    /**
     * The first column names a request of {@link OperationTable}, or a method and a route of the admin API. The second
     * varies it with {@code ?parameter}, {@code header=value} and {@code body=text}, and varies the bucket with
     * {@code unversioned}, {@code suspended}, {@code null-version}, {@code retained}, {@code held} and {@code tags}. The
     * third lists what it needs: {@code Action} must be allowed, {@code !Action} must not be denied, and without
     * {@code Action:text} the response leaves out that text. The object {@code tagged} always has a tag.
     */
    private static final String TABLE = """
            HEAD_BUCKET | | ListBucket
            GET_BUCKET_LOCATION | | GetBucketLocation
            LIST_OBJECTS | | ListBucket GetObjectAcl:<Owner>
            LIST_OBJECTS_V2 | ?fetch-owner=true | ListBucket GetObjectAcl:<Owner>
            LIST_OBJECTS_V2 | | ListBucket
            LIST_OBJECT_VERSIONS | | ListBucketVersions
            LIST_MULTIPART_UPLOADS | | ListBucketMultipartUploads
            DELETE_BUCKET | | DeleteBucket
            GET_BUCKET_VERSIONING | | GetBucketVersioning
            PUT_BUCKET_VERSIONING | | PutBucketVersioning
            GET_OBJECT_LOCK_CONFIGURATION | | GetBucketObjectLockConfiguration
            PUT_OBJECT_LOCK_CONFIGURATION | | PutBucketObjectLockConfiguration
            GET_BUCKET_ACL | | GetBucketAcl
            PUT_BUCKET_ACL | | PutBucketAcl
            GET_BUCKET_POLICY | | GetBucketPolicy
            PUT_BUCKET_POLICY | | PutBucketPolicy
            DELETE_BUCKET_POLICY | | DeleteBucketPolicy
            GET_BUCKET_POLICY_STATUS | | GetBucketPolicyStatus
            GET_BUCKET_OWNERSHIP_CONTROLS | | GetBucketOwnershipControls
            PUT_BUCKET_OWNERSHIP_CONTROLS | | PutBucketOwnershipControls
            DELETE_BUCKET_OWNERSHIP_CONTROLS | | PutBucketOwnershipControls
            GET_PUBLIC_ACCESS_BLOCK | | GetBucketPublicAccessBlock
            PUT_PUBLIC_ACCESS_BLOCK | | PutBucketPublicAccessBlock
            DELETE_PUBLIC_ACCESS_BLOCK | | PutBucketPublicAccessBlock
            GET_BUCKET_TAGGING | | GetBucketTagging
            PUT_BUCKET_TAGGING | | PutBucketTagging
            DELETE_BUCKET_TAGGING | | PutBucketTagging
            GET_BUCKET_CORS | | GetBucketCORS
            PUT_BUCKET_CORS | | PutBucketCORS
            DELETE_BUCKET_CORS | | PutBucketCORS
            GET_BUCKET_LIFECYCLE_CONFIGURATION | | GetLifecycleConfiguration
            PUT_BUCKET_LIFECYCLE_CONFIGURATION | | PutLifecycleConfiguration
            DELETE_BUCKET_LIFECYCLE | | PutLifecycleConfiguration
            GET_BUCKET_ENCRYPTION | | GetEncryptionConfiguration
            PUT_BUCKET_ENCRYPTION | | PutEncryptionConfiguration
            DELETE_BUCKET_ENCRYPTION | | PutEncryptionConfiguration
            GET_OBJECT | | GetObject
            GET_OBJECT | ?versionId=VERSION | GetObjectVersion
            HEAD_OBJECT | | GetObject
            HEAD_OBJECT | ?versionId=VERSION | GetObjectVersion
            GET_OBJECT_ATTRIBUTES | x-amz-object-attributes=ETag | GetObject !GetObjectAttributes
            GET_OBJECT_ATTRIBUTES | x-amz-object-attributes=ETag ?versionId=VERSION | GetObjectVersion !GetObjectVersionAttributes
            GET_OBJECT | tags retained held | GetObject GetObjectTagging:tagging-count GetObjectRetention:GOVERNANCE GetObjectLegalHold:legal-hold
            HEAD_OBJECT | tags retained held | GetObject GetObjectTagging:tagging-count GetObjectRetention:GOVERNANCE GetObjectLegalHold:legal-hold
            GET_OBJECT | tags ?versionId=VERSION | GetObjectVersion GetObjectVersionTagging:tagging-count
            GET_OBJECT_TAGGING | | GetObjectTagging
            GET_OBJECT_TAGGING | ?versionId=VERSION | GetObjectVersionTagging
            PUT_OBJECT_TAGGING | | PutObjectTagging
            PUT_OBJECT_TAGGING | ?versionId=VERSION | PutObjectVersionTagging
            DELETE_OBJECT_TAGGING | | DeleteObjectTagging
            DELETE_OBJECT_TAGGING | ?versionId=VERSION | DeleteObjectVersionTagging
            GET_OBJECT_ACL | | GetObjectAcl
            GET_OBJECT_ACL | ?versionId=VERSION | GetObjectVersionAcl
            PUT_OBJECT_ACL | | PutObjectAcl
            PUT_OBJECT_ACL | ?versionId=VERSION | PutObjectVersionAcl
            GET_OBJECT_RETENTION | | GetObjectRetention
            PUT_OBJECT_RETENTION | | PutObjectRetention
            PUT_OBJECT_RETENTION | retained x-amz-bypass-governance-retention=true | PutObjectRetention BypassGovernanceRetention
            GET_OBJECT_LEGAL_HOLD | | GetObjectLegalHold
            PUT_OBJECT_LEGAL_HOLD | | PutObjectLegalHold
            PUT_OBJECT | | PutObject
            PUT_OBJECT | x-amz-acl=private | PutObject !PutObjectAcl
            PUT_OBJECT | x-amz-acl=bucket-owner-full-control | PutObject !PutObjectAcl
            PUT_OBJECT | x-amz-grant-full-control=id=root | PutObject !PutObjectAcl
            PUT_OBJECT | x-amz-acl=public-read | PutObject PutObjectAcl
            PUT_OBJECT | x-amz-acl=authenticated-read | PutObject PutObjectAcl
            PUT_OBJECT | ?x-amz-acl=public-read | PutObject PutObjectAcl
            PUT_OBJECT | x-amz-grant-read=uri=http://acs.amazonaws.com/groups/global/AllUsers | PutObject PutObjectAcl
            PUT_OBJECT | x-amz-tagging=a=b | PutObject PutObjectTagging
            PUT_OBJECT | x-amz-object-lock-legal-hold=ON | PutObject PutObjectLegalHold
            PUT_OBJECT | RETENTION | PutObject PutObjectRetention
            PUT_OBJECT | if-none-match=* | PutObject
            PUT_OBJECT | if-none-match=ETAG | PutObject GetObject
            PUT_OBJECT | if-match=ETAG | PutObject GetObject
            PUT_OBJECT | if-match=wrong | PutObject GetObject
            POST_OBJECT | | PutObject
            POST_OBJECT | acl=public-read | PutObject PutObjectAcl
            POST_OBJECT | tagging=<Tagging><TagSet><Tag><Key>a</Key><Value>b</Value></Tag></TagSet></Tagging> | PutObject PutObjectTagging
            POST_OBJECT | RETENTION x-amz-object-lock-legal-hold=ON | PutObject PutObjectRetention PutObjectLegalHold
            COPY_OBJECT | | PutObject GetObject
            COPY_OBJECT | x-amz-copy-source=BUCKET/k?versionId=VERSION | PutObject GetObjectVersion
            COPY_OBJECT | x-amz-acl=public-read | PutObject GetObject PutObjectAcl
            COPY_OBJECT | x-amz-copy-source=BUCKET/tagged | PutObject GetObject GetObjectTagging PutObjectTagging
            COPY_OBJECT | x-amz-copy-source=BUCKET/tagged x-amz-tagging-directive=REPLACE | PutObject GetObject
            COPY_OBJECT | x-amz-tagging-directive=REPLACE x-amz-tagging=a=b | PutObject GetObject PutObjectTagging
            COPY_OBJECT | x-amz-copy-source=BUCKET/k?versionId=VERSION if-match=ETAG | PutObject GetObjectVersion GetObject
            COPY_OBJECT | RETENTION x-amz-object-lock-legal-hold=ON | PutObject GetObject PutObjectRetention PutObjectLegalHold
            CREATE_MULTIPART_UPLOAD | | PutObject
            CREATE_MULTIPART_UPLOAD | x-amz-acl=public-read x-amz-tagging=a=b | PutObject PutObjectAcl PutObjectTagging
            CREATE_MULTIPART_UPLOAD | RETENTION x-amz-object-lock-legal-hold=ON | PutObject PutObjectRetention PutObjectLegalHold
            UPLOAD_PART | | PutObject
            UPLOAD_PART_COPY | | PutObject GetObject
            COMPLETE_MULTIPART_UPLOAD | | PutObject
            COMPLETE_MULTIPART_UPLOAD | if-match=ETAG | PutObject GetObject
            ABORT_MULTIPART_UPLOAD | | AbortMultipartUpload
            LIST_PARTS | | ListMultipartUploadParts
            DELETE_OBJECT | | DeleteObject
            DELETE_OBJECT | ?versionId=VERSION | DeleteObjectVersion
            DELETE_OBJECT | unversioned | DeleteObject !DeleteObjectVersion
            DELETE_OBJECT | suspended | DeleteObject !DeleteObjectVersion
            DELETE_OBJECT | null-version ?versionId=null | DeleteObjectVersion !DeleteObject
            DELETE_OBJECT | unversioned ?versionId=null | DeleteObjectVersion DeleteObject
            DELETE_OBJECT | retained ?versionId=VERSION x-amz-bypass-governance-retention=true | DeleteObjectVersion BypassGovernanceRetention
            DELETE_OBJECT | if-match=* | DeleteObject
            DELETE_OBJECT | if-match=ETAG | DeleteObject GetObject
            DELETE_OBJECT | x-amz-if-match-size=4 | DeleteObject GetObject
            DELETE_OBJECTS | | DeleteObjectVersion
            DELETE_OBJECTS | unversioned body=<Delete><Object><Key>k</Key></Object></Delete> | DeleteObject !DeleteObjectVersion
            DELETE_OBJECTS | retained x-amz-bypass-governance-retention=true body=<Delete><Object><Key>k</Key><VersionId>VERSION</VersionId></Object></Delete> | DeleteObjectVersion BypassGovernanceRetention
            DELETE_OBJECTS | unversioned | DeleteObjectVersion DeleteObject
            DELETE_OBJECTS | body=<Delete><Object><Key>k</Key></Object></Delete> | DeleteObject
            DELETE_OBJECTS | body=<Delete><Object><Key>k</Key><ETag>ETAG</ETag></Object></Delete> | DeleteObject GetObject
            ONEFOLD_INVENTORY | ?prefix=k | ListBucketVersions GetObject:text/secret
            ONEFOLD_OUTLINE | | GetObject
            ONEFOLD_OUTLINE | ?versionId=VERSION | GetObjectVersion
            ONEFOLD_OFFER | | PutObject
            ONEFOLD_RECIPE | | PutObject
            ONEFOLD_RECIPE | x-amz-acl=public-read x-amz-tagging=a=b | PutObject PutObjectAcl PutObjectTagging
            ONEFOLD_RECIPE | RETENTION x-amz-object-lock-legal-hold=ON | PutObject PutObjectRetention PutObjectLegalHold
            ONEFOLD_RECIPE | if-match=ETAG | PutObject GetObject
            ONEFOLD_RECIPE | x-amz-onefold-version=null,1,1 | PutObject ReplicateObject
            ONEFOLD_RECIPE | null-version x-amz-onefold-version=null,1,1 | PutObject ReplicateObject DeleteObjectVersion !DeleteObject
            ONEFOLD_MARKER | x-amz-onefold-version=null,1,1 | DeleteObject ReplicateObject
            ONEFOLD_MARKER | null-version x-amz-onefold-version=null,1,1 | DeleteObject ReplicateObject DeleteObjectVersion
            ONEFOLD_MARKER | suspended x-amz-onefold-version=null,1,1 | DeleteObject ReplicateObject !DeleteObjectVersion
            GET /objects | | ListBucket GetObject:text/secret
            GET /objects?versions=true | | ListBucketVersions
            GET /advice | | ListBucket
            GET /object?key=k | retained held | GetObject GetObjectRetention:2999-01-01 GetObjectLegalHold:"legalHold":true
            GET /object/makeup?key=k | | GetObject
            GET /object/content?key=k | | GetObject
            GET /object/content?key=k&versionId=VERSION | | GetObjectVersion
            PUT /object/content?key=k | body=other | PutObject
            DELETE /object?key=k | | DeleteObject
            DELETE /object?key=k&versionId=VERSION | | DeleteObjectVersion
            DELETE /object?key=k&versionId=null | unversioned | DeleteObjectVersion DeleteObject
            POST /clones | body={"name":"BUCKET-clone"} | ListBucketVersions GetObject GetObjectTagging
            DELETE / | | DeleteBucket""";

    private static final String RETENTION =
            "x-amz-object-lock-mode=GOVERNANCE x-amz-object-lock-retain-until-date=2999-01-01T00:00:00Z";

    private static final Map<String, String> OBJECT_HEADERS =
            Map.of("retained", RETENTION, "held", "x-amz-object-lock-legal-hold=ON", "tags", "x-amz-tagging=a=b");

    private final Map<String, String> placeholders = new HashMap<>(Map.of("BUCKET", bucket));

    static List<Row> rows() {
        return TABLE.replace("| RETENTION", "| " + RETENTION)
                .lines()
                .map(line -> line.split(" *\\| *", -1))
                .map(cells -> new Row(
                        cells[0],
                        words(cells[1]),
                        words(cells[2]).stream().map(Need::of).toList()))
                .toList();
    }

    private static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
    }

    @Test
    void everyOperationThatAPolicyDecidesHasARow() {
        assertThat(OperationTable.rows().stream().map(OperationTable::name))
                .filteredOn(name -> rows().stream().noneMatch(row -> row.request.equals(name)))
                .containsExactlyInAnyOrder("PREFLIGHT", "LIST_BUCKETS", "CREATE_BUCKET");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("rows")
    void aRequestNeedsExactlyItsPermissions(Row row) {
        fill(row.variations);
        SigV4 key = Keys.create(SERVER, "", row.isAdmin());
        String before = contents();

        for (Need need : row.needs) {
            String action = "'s3:" + need.action + "'";
            setPolicy(key, "'Effect': 'Allow', 'Action': 's3:*'", "'Effect': 'Deny', 'Action': " + action);
            need.expectMissing(send(row, key));
            // An admin key acts as the bucket's owner, who needs no explicit Allow.
            if (!row.isAdmin() && need.mustBeAllowed) {
                setPolicy(key, "'Effect': 'Allow', 'NotAction': " + action);
                need.expectMissing(send(row, key));
            }
        }
        assertThat(contents()).isEqualTo(before);

        setPolicy(
                key,
                "'Effect': 'Allow', 'Action': " + actions(row.needs.stream().filter(Need::mustBeAllowed)),
                "'Effect': 'Deny', 'NotAction': " + actions(row.needs.stream()));
        Outcome response = send(row, key);
        assertThat(response.status).as("with all that it needs").isNotIn(400, 401, 403, 405, 500);
        row.needs.forEach(need -> assertThat(response.text).contains(need.reveals));
    }

    private static String actions(Stream<Need> needs) {
        return needs.map(need -> "'s3:" + need.action + "'").collect(Collectors.joining(",", "[", "]"));
    }

    private void fill(List<String> variations) {
        if (variations.contains("null-version")) {
            put("k", "first");
        }
        if (variations.contains("suspended")) {
            setVersioning("Suspended");
        } else if (!variations.contains("unversioned")) {
            setVersioning("Enabled");
            request("PUT", "?object-lock")
                    .body(
                            "<ObjectLockConfiguration><ObjectLockEnabled>Enabled</ObjectLockEnabled></ObjectLockConfiguration>")
                    .send()
                    .expect(200);
        }
        RawRequest object =
                request("PUT", "k").header("content-type", "text/secret").body("text");
        variations.forEach(
                word -> pairs(words(OBJECT_HEADERS.getOrDefault(word, ""))).forEach(object::header));
        RawResponse stored = object.send().expect(200);
        request("PUT", "tagged").header("x-amz-tagging", "a=b").send().expect(200);
        RawUpload upload = startUpload("k");
        placeholders.put("VERSION", requireNonNullElse(stored.header("x-amz-version-id"), "null"));
        placeholders.put("ETAG", stored.header("ETag"));
        placeholders.put("UPLOAD", upload.id());
        placeholders.put("PART", upload.put(1, new byte[1]));
    }

    private void setVersioning(String status) {
        request("PUT", "?versioning")
                .body("<VersioningConfiguration><Status>" + status + "</Status></VersioningConfiguration>")
                .send()
                .expect(200);
    }

    private String contents() {
        return request("GET", "?versions").send().expect(200).text()
                + request("GET", "?uploads").send().expect(200).text();
    }

    private void setPolicy(SigV4 key, String... statements) {
        String list = Stream.of(statements)
                .map(statement -> "{'Principal': {'AWS': '" + key.keyId() + "'}, 'Resource': '*', " + statement + "}")
                .collect(Collectors.joining(","));
        request("PUT", "?policy")
                .body(("{'Statement': [" + list + "]}").replace('\'', '"'))
                .send()
                .expect(204);
    }

    private Outcome send(Row row, SigV4 key) {
        List<String> variations = row.variations.stream().map(this::fillIn).toList();
        Map<String, String> headers = pairs(variations);
        String body = headers.remove("body");
        if (row.isAdmin()) {
            String[] route = fillIn(row.request).split(" ", 2);
            HttpResponse<String> response = SERVER.admin()
                    .send(
                            route[0],
                            "/api/v1/buckets/" + bucket + route[1].replaceFirst("/$", ""),
                            key.keyId() + ":" + key.secret(),
                            requireNonNullElse(body, "").getBytes(UTF_8));
            return new Outcome(response.statusCode(), response.body());
        } else if (row.request.equals("POST_OBJECT")) {
            return Outcome.of(
                    RawForm.post(SERVER, bucket, RawForm.signed(key, bucket, "", headers), "k", "other bytes"));
        }
        OperationTable operation = OperationTable.rows().stream()
                .filter(each -> each.name().equals(row.request))
                .findAny()
                .orElseThrow();
        var target = new StringBuilder(fillIn(operation.target()));
        variations.stream()
                .filter(word -> word.startsWith("?"))
                .forEach(word -> target.append(target.indexOf("?") < 0 ? word : "&" + word.substring(1)));
        RawRequest request =
                request(operation.method(), target.toString()).body(requireNonNullElse(body, fillIn(operation.body())));
        if (row.request.equals("ONEFOLD_RECIPE")) {
            request.streamed(operation.body().length()).header("x-amz-onefold-length", 0);
        } else if (row.request.contains("COPY")) {
            request.header("x-amz-copy-source", bucket + "/k").header("x-amz-metadata-directive", "REPLACE");
        }
        headers.forEach(request::header);
        return Outcome.of(Keys.send(request, key));
    }

    private static Map<String, String> pairs(List<String> variations) {
        return variations.stream()
                .filter(word -> word.contains("=") && !word.startsWith("?"))
                .map(word -> word.split("=", 2))
                .collect(Collectors.toMap(
                        halves -> halves[0], halves -> halves[1], (first, last) -> last, HashMap::new));
    }

    private String fillIn(String text) {
        return Pattern.compile(String.join("|", placeholders.keySet()))
                .matcher(text)
                .replaceAll(match -> placeholders.get(match.group()));
    }

    record Row(String request, List<String> variations, List<Need> needs) {
        boolean isAdmin() {
            return request.contains(" ");
        }
    }

    /** {@code reveals} is empty if the request is refused without the action. */
    record Need(String action, boolean mustBeAllowed, String reveals) {
        static Need of(String word) {
            String[] halves = word.replace("!", "").split(":", 2);
            return new Need(halves[0], !word.startsWith("!"), halves.length == 2 ? halves[1] : "");
        }

        void expectMissing(Outcome response) {
            assertThat(response.status).as("without %s", action).isEqualTo(reveals.isEmpty() ? 403 : 200);
            if (!reveals.isEmpty()) {
                assertThat(response.text).as("without %s", action).doesNotContain(reveals);
            }
        }
    }

    record Outcome(int status, String text) {
        static Outcome of(RawResponse response) {
            // DeleteObjects reports each refusal within a 200.
            return new Outcome(
                    response.all("Code").contains("AccessDenied") ? 403 : response.status(),
                    response.headers() + response.text());
        }
    }
}
