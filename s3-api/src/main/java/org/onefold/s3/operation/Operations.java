package org.onefold.s3.operation;

import java.io.IOException;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.route.Operation;
import org.onefold.s3.store.BucketDocument;

/** Hands each operation to its family. */
public final class Operations {
    private Operations() {}

    /** Throws an {@link IOException} only if the response cannot be sent. */
    public static void perform(Operation operation, OperationContext call) throws IOException {
        handler(operation).handle(call);
    }

    private static Handler handler(Operation operation) {
        return switch (operation) {
            case LIST_BUCKETS -> BucketOperations::list;
            case CREATE_BUCKET -> BucketOperations::create;
            case HEAD_BUCKET -> BucketOperations::head;
            case DELETE_BUCKET -> BucketOperations::delete;
            case GET_BUCKET_LOCATION -> BucketOperations::location;
            case LIST_OBJECTS -> ListObjects::version1;
            case LIST_OBJECTS_V2 -> ListObjects::version2;
            case LIST_OBJECT_VERSIONS -> BucketVersioning::list;
            case GET_BUCKET_VERSIONING -> BucketVersioning::get;
            case PUT_BUCKET_VERSIONING -> BucketVersioning::put;
            case GET_OBJECT_LOCK_CONFIGURATION -> ObjectLocking::getConfiguration;
            case PUT_OBJECT_LOCK_CONFIGURATION -> ObjectLocking::putConfiguration;
            case GET_OBJECT_RETENTION -> ObjectLocking::getRetention;
            case PUT_OBJECT_RETENTION -> ObjectLocking::putRetention;
            case GET_OBJECT_LEGAL_HOLD -> ObjectLocking::getLegalHold;
            case PUT_OBJECT_LEGAL_HOLD -> ObjectLocking::putLegalHold;
            case GET_BUCKET_ACL -> AclOperations::getOfBucket;
            case PUT_BUCKET_ACL -> AclOperations::putOfBucket;
            case GET_OBJECT_ACL -> AclOperations::getOfObject;
            case PUT_OBJECT_ACL -> AclOperations::putOfObject;
            case GET_BUCKET_POLICY -> BucketAccessOperations::getPolicy;
            case PUT_BUCKET_POLICY -> BucketAccessOperations::putPolicy;
            case DELETE_BUCKET_POLICY -> call -> BucketDocuments.delete(call, BucketDocument.POLICY);
            case GET_BUCKET_POLICY_STATUS -> BucketAccessOperations::policyStatus;
            case GET_BUCKET_OWNERSHIP_CONTROLS -> BucketAccessOperations::getOwnership;
            case PUT_BUCKET_OWNERSHIP_CONTROLS -> BucketAccessOperations::putOwnership;
            case DELETE_BUCKET_OWNERSHIP_CONTROLS -> BucketAccessOperations::deleteOwnership;
            case GET_PUBLIC_ACCESS_BLOCK -> BucketAccessOperations::getBlock;
            case PUT_PUBLIC_ACCESS_BLOCK -> BucketAccessOperations::putBlock;
            case DELETE_PUBLIC_ACCESS_BLOCK -> BucketAccessOperations::deleteBlock;
            case GET_BUCKET_TAGGING -> call -> BucketDocuments.get(call, BucketDocument.TAGS, S3Error.NO_SUCH_TAG_SET);
            case PUT_BUCKET_TAGGING -> Tagging::putOfBucket;
            case DELETE_BUCKET_TAGGING -> call -> BucketDocuments.delete(call, BucketDocument.TAGS);
            case GET_OBJECT_ATTRIBUTES -> GetObjectAttributes::get;
            case GET_BUCKET_CORS ->
                call -> BucketDocuments.get(call, BucketDocument.CORS, S3Error.NO_SUCH_CORS_CONFIGURATION);
            case PUT_BUCKET_CORS -> BucketConfigurations::putCors;
            case DELETE_BUCKET_CORS -> call -> BucketDocuments.delete(call, BucketDocument.CORS);
            case PREFLIGHT -> BucketConfigurations::preflight;
            case GET_BUCKET_LIFECYCLE_CONFIGURATION -> BucketConfigurations::getLifecycle;
            case PUT_BUCKET_LIFECYCLE_CONFIGURATION -> BucketConfigurations::putLifecycle;
            case DELETE_BUCKET_LIFECYCLE -> BucketConfigurations::deleteLifecycle;
            case GET_BUCKET_ENCRYPTION ->
                call -> BucketDocuments.get(
                        call, BucketDocument.ENCRYPTION, S3Error.SERVER_SIDE_ENCRYPTION_CONFIGURATION_NOT_FOUND);
            case PUT_BUCKET_ENCRYPTION -> BucketEncryption::put;
            case DELETE_BUCKET_ENCRYPTION -> call -> BucketDocuments.delete(call, BucketDocument.ENCRYPTION);
            case POST_OBJECT -> PostObject::post;
            case PUT_OBJECT -> PutObject::object;
            case UPLOAD_PART -> PutObject::part;
            case COPY_OBJECT -> CopyObject::copy;
            case UPLOAD_PART_COPY -> UploadPartCopy::copy;
            case GET_OBJECT, HEAD_OBJECT -> GetObject::get;
            case DELETE_OBJECT -> DeleteObjects::one;
            case DELETE_OBJECTS -> DeleteObjects::many;
            case GET_OBJECT_TAGGING -> Tagging::get;
            case PUT_OBJECT_TAGGING -> Tagging::put;
            case DELETE_OBJECT_TAGGING -> Tagging::delete;
            case CREATE_MULTIPART_UPLOAD -> Multipart::create;
            case COMPLETE_MULTIPART_UPLOAD -> Multipart::complete;
            case ABORT_MULTIPART_UPLOAD -> Multipart::abort;
            case LIST_PARTS -> ListMultipart::parts;
            case LIST_MULTIPART_UPLOADS -> ListMultipart::uploads;
            case ONEFOLD_OFFER -> PushOperations::offer;
            case ONEFOLD_RECIPE -> PushOperations::recipe;
            case ONEFOLD_MARKER -> PushOperations::marker;
            case ONEFOLD_OUTLINE -> MirrorOperations::outline;
            case ONEFOLD_INVENTORY -> MirrorOperations::inventory;
        };
    }

    private interface Handler {
        void handle(OperationContext call) throws IOException;
    }
}
