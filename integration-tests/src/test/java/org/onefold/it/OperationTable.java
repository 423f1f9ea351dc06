package org.onefold.it;

import java.util.List;
import java.util.Map;

/** One well-formed request for each operation, aimed at a bucket that holds the object {@code k} and an upload of it. */
record OperationTable(String name, String minAccess, String method, String target, String body) {
    /** The second column is the minimum access needed: nothing, any key, a grant, or ownership of the bucket. */
    private static final String ROWS = """
            PREFLIGHT | nothing | OPTIONS | k
            LIST_BUCKETS | key | GET | /
            CREATE_BUCKET | key | PUT | /BUCKET-new
            HEAD_BUCKET | read | HEAD
            GET_BUCKET_LOCATION | read | GET | ?location
            LIST_OBJECTS | read | GET
            LIST_OBJECTS_V2 | read | GET | ?list-type=2
            LIST_OBJECT_VERSIONS | read | GET | ?versions
            LIST_MULTIPART_UPLOADS | read | GET | ?uploads
            GET_BUCKET_VERSIONING | read | GET | ?versioning
            GET_OBJECT_LOCK_CONFIGURATION | read | GET | ?object-lock
            GET_OBJECT | read | GET | k
            HEAD_OBJECT | read | HEAD | k
            GET_OBJECT_ATTRIBUTES | read | GET | k?attributes
            GET_OBJECT_TAGGING | read | GET | k?tagging
            GET_OBJECT_ACL | read | GET | k?acl
            GET_OBJECT_RETENTION | read | GET | k?retention
            GET_OBJECT_LEGAL_HOLD | read | GET | k?legal-hold
            LIST_PARTS | read | GET | k?uploadId=UPLOAD
            ONEFOLD_INVENTORY | read | GET | ?onefold-inventory
            ONEFOLD_OUTLINE | read | GET | k?onefold-outline&mean=65536&length=1
            ONEFOLD_OFFER | write-no-delete | POST | k?onefold-offer | \1\0\0
            ONEFOLD_RECIPE | write-no-delete | PUT | k?onefold-recipe | RECIPE
            ONEFOLD_MARKER | write | PUT | k?onefold-marker
            PUT_OBJECT | write-no-delete | PUT | k | other bytes
            POST_OBJECT | write-no-delete | POST
            COPY_OBJECT | write-no-delete | PUT | k
            CREATE_MULTIPART_UPLOAD | write-no-delete | POST | k?uploads
            UPLOAD_PART | write-no-delete | PUT | k?partNumber=2&uploadId=UPLOAD | a part
            UPLOAD_PART_COPY | write-no-delete | PUT | k?partNumber=2&uploadId=UPLOAD
            COMPLETE_MULTIPART_UPLOAD | write-no-delete | POST | k?uploadId=UPLOAD | <CompleteMultipartUpload>PART</CompleteMultipartUpload>
            PUT_OBJECT_RETENTION | write-no-delete | PUT | k?retention | <Retention/>
            ABORT_MULTIPART_UPLOAD | write | DELETE | k?uploadId=UPLOAD
            DELETE_OBJECT | write | DELETE | k
            DELETE_OBJECTS | write | POST | ?delete | <Delete><Object><Key>k</Key><VersionId>VERSION</VersionId></Object></Delete>
            PUT_OBJECT_TAGGING | write | PUT | k?tagging | <Tagging><TagSet/></Tagging>
            DELETE_OBJECT_TAGGING | write | DELETE | k?tagging
            PUT_OBJECT_ACL | write | PUT | k?acl | <AccessControlPolicy/>
            PUT_OBJECT_LEGAL_HOLD | owner | PUT | k?legal-hold | <LegalHold><Status>OFF</Status></LegalHold>
            DELETE_BUCKET | owner | DELETE
            PUT_BUCKET_VERSIONING | owner | PUT | ?versioning | <VersioningConfiguration><Status>Suspended</Status></VersioningConfiguration>
            PUT_OBJECT_LOCK_CONFIGURATION | owner | PUT | ?object-lock | <ObjectLockConfiguration><ObjectLockEnabled>Enabled</ObjectLockEnabled></ObjectLockConfiguration>
            GET_BUCKET_ACL | owner | GET | ?acl
            PUT_BUCKET_ACL | owner | PUT | ?acl | <AccessControlPolicy/>
            GET_BUCKET_POLICY | owner | GET | ?policy
            PUT_BUCKET_POLICY | owner | PUT | ?policy | {"Statement": {"Effect": "Allow", "Principal": "*", "Action": "*", "Resource": "*"}}
            DELETE_BUCKET_POLICY | owner | DELETE | ?policy
            GET_BUCKET_POLICY_STATUS | owner | GET | ?policyStatus
            GET_BUCKET_OWNERSHIP_CONTROLS | owner | GET | ?ownershipControls
            PUT_BUCKET_OWNERSHIP_CONTROLS | owner | PUT | ?ownershipControls | <OwnershipControls><Rule><ObjectOwnership>ObjectWriter</ObjectOwnership></Rule></OwnershipControls>
            DELETE_BUCKET_OWNERSHIP_CONTROLS | owner | DELETE | ?ownershipControls
            GET_PUBLIC_ACCESS_BLOCK | owner | GET | ?publicAccessBlock
            PUT_PUBLIC_ACCESS_BLOCK | owner | PUT | ?publicAccessBlock | <PublicAccessBlockConfiguration/>
            DELETE_PUBLIC_ACCESS_BLOCK | owner | DELETE | ?publicAccessBlock
            GET_BUCKET_TAGGING | owner | GET | ?tagging
            PUT_BUCKET_TAGGING | owner | PUT | ?tagging | <Tagging><TagSet/></Tagging>
            DELETE_BUCKET_TAGGING | owner | DELETE | ?tagging
            GET_BUCKET_CORS | owner | GET | ?cors
            PUT_BUCKET_CORS | owner | PUT | ?cors | CORS
            DELETE_BUCKET_CORS | owner | DELETE | ?cors
            GET_BUCKET_LIFECYCLE_CONFIGURATION | owner | GET | ?lifecycle
            PUT_BUCKET_LIFECYCLE_CONFIGURATION | owner | PUT | ?lifecycle | <LifecycleConfiguration><Rule><Status>Enabled</Status><Filter/><Expiration><Days>1</Days></Expiration></Rule></LifecycleConfiguration>
            DELETE_BUCKET_LIFECYCLE | owner | DELETE | ?lifecycle
            GET_BUCKET_ENCRYPTION | owner | GET | ?encryption
            PUT_BUCKET_ENCRYPTION | owner | PUT | ?encryption | <ServerSideEncryptionConfiguration><Rule><ApplyServerSideEncryptionByDefault><SSEAlgorithm>aws:kms</SSEAlgorithm></ApplyServerSideEncryptionByDefault></Rule></ServerSideEncryptionConfiguration>
            DELETE_BUCKET_ENCRYPTION | owner | DELETE | ?encryption""";

    static final String CORS =
            "<CORSConfiguration><CORSRule><AllowedOrigin>*</AllowedOrigin><AllowedMethod>GET</AllowedMethod></CORSRule></CORSConfiguration>";

    /** The push recipe of an empty object: a header and an end marker. */
    static final String RECIPE = "\0\0\0\5\1\0\0\0\0" + "\0\0\0\1\0";

    private static final List<String> ACCESS_LEVELS =
            List.of("nothing", "key", "read", "write-no-delete", "write", "owner");

    static List<OperationTable> rows() {
        return ROWS.lines()
                .map(line -> (line + "||").split(" *\\| *", -1))
                .map(cells -> new OperationTable(
                        cells[0],
                        cells[1],
                        cells[2],
                        cells[3],
                        Map.of("CORS", CORS, "RECIPE", RECIPE).getOrDefault(cells[4], cells[4])))
                .toList();
    }

    boolean isAllowedFor(String accessLevel) {
        return ACCESS_LEVELS.indexOf(accessLevel) >= ACCESS_LEVELS.indexOf(minAccess);
    }

    @Override
    public String toString() {
        return name;
    }
}
