package org.onefold.s3.operation;

import java.io.IOException;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.route.Operation;
import org.onefold.s3.store.BucketDocument;

/** Maps each {@link Operation} to the method that performs it. */
public final class OperationHandlers {
    private OperationHandlers() {}

    /** Throws an {@link IOException} only if the response cannot be sent. */
    public static void perform(Operation operation, OperationContext context) throws IOException {
        handler(operation).handle(context);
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
            case LIST_OBJECT_VERSIONS -> VersioningOperations::list;
            case GET_BUCKET_VERSIONING -> VersioningOperations::get;
            case PUT_BUCKET_VERSIONING -> VersioningOperations::put;
            case GET_OBJECT_LOCK_CONFIGURATION -> ObjectLockOperations::getConfiguration;
            case PUT_OBJECT_LOCK_CONFIGURATION -> ObjectLockOperations::putConfiguration;
            case GET_OBJECT_RETENTION -> ObjectLockOperations::getRetention;
            case PUT_OBJECT_RETENTION -> ObjectLockOperations::putRetention;
            case GET_OBJECT_LEGAL_HOLD -> ObjectLockOperations::getLegalHold;
            case PUT_OBJECT_LEGAL_HOLD -> ObjectLockOperations::putLegalHold;
            case GET_BUCKET_ACL -> AclOperations::getBucketAcl;
            case PUT_BUCKET_ACL -> AclOperations::putBucketAcl;
            case GET_OBJECT_ACL -> AclOperations::getObjectAcl;
            case PUT_OBJECT_ACL -> AclOperations::putObjectAcl;
            case GET_BUCKET_POLICY -> BucketAccessOperations::getPolicy;
            case PUT_BUCKET_POLICY -> BucketAccessOperations::putPolicy;
            case DELETE_BUCKET_POLICY ->
                context -> BucketConfigurationOperations.deleteDocument(context, BucketDocument.POLICY);
            case GET_BUCKET_POLICY_STATUS -> BucketAccessOperations::getPolicyStatus;
            case GET_BUCKET_OWNERSHIP_CONTROLS -> BucketAccessOperations::getOwnership;
            case PUT_BUCKET_OWNERSHIP_CONTROLS -> BucketAccessOperations::putOwnership;
            case DELETE_BUCKET_OWNERSHIP_CONTROLS -> BucketAccessOperations::deleteOwnership;
            case GET_PUBLIC_ACCESS_BLOCK -> BucketAccessOperations::getPublicAccessBlock;
            case PUT_PUBLIC_ACCESS_BLOCK -> BucketAccessOperations::putPublicAccessBlock;
            case DELETE_PUBLIC_ACCESS_BLOCK -> BucketAccessOperations::deletePublicAccessBlock;
            case GET_BUCKET_TAGGING ->
                context -> BucketConfigurationOperations.getDocument(
                        context, BucketDocument.TAGS, S3Error.NO_SUCH_TAG_SET);
            case PUT_BUCKET_TAGGING -> TaggingOperations::putBucketTagging;
            case DELETE_BUCKET_TAGGING ->
                context -> BucketConfigurationOperations.deleteDocument(context, BucketDocument.TAGS);
            case GET_OBJECT_ATTRIBUTES -> GetObjectAttributes::get;
            case GET_BUCKET_CORS ->
                context -> BucketConfigurationOperations.getDocument(
                        context, BucketDocument.CORS, S3Error.NO_SUCH_CORS_CONFIGURATION);
            case PUT_BUCKET_CORS -> BucketConfigurationOperations::putCors;
            case DELETE_BUCKET_CORS ->
                context -> BucketConfigurationOperations.deleteDocument(context, BucketDocument.CORS);
            case PREFLIGHT -> BucketConfigurationOperations::preflight;
            case GET_BUCKET_LIFECYCLE_CONFIGURATION -> BucketConfigurationOperations::getLifecycle;
            case PUT_BUCKET_LIFECYCLE_CONFIGURATION -> BucketConfigurationOperations::putLifecycle;
            case DELETE_BUCKET_LIFECYCLE -> BucketConfigurationOperations::deleteLifecycle;
            case GET_BUCKET_ENCRYPTION ->
                context -> BucketConfigurationOperations.getDocument(
                        context, BucketDocument.ENCRYPTION, S3Error.SERVER_SIDE_ENCRYPTION_CONFIGURATION_NOT_FOUND);
            case PUT_BUCKET_ENCRYPTION -> BucketEncryption::put;
            case DELETE_BUCKET_ENCRYPTION ->
                context -> BucketConfigurationOperations.deleteDocument(context, BucketDocument.ENCRYPTION);
            case POST_OBJECT -> PostObject::post;
            case PUT_OBJECT -> PutObject::putObject;
            case UPLOAD_PART -> PutObject::uploadPart;
            case COPY_OBJECT -> CopyObject::copy;
            case UPLOAD_PART_COPY -> UploadPartCopy::copy;
            case GET_OBJECT, HEAD_OBJECT -> GetObject::get;
            case DELETE_OBJECT -> DeleteObjects::deleteObject;
            case DELETE_OBJECTS -> DeleteObjects::deleteObjects;
            case GET_OBJECT_TAGGING -> TaggingOperations::get;
            case PUT_OBJECT_TAGGING -> TaggingOperations::put;
            case DELETE_OBJECT_TAGGING -> TaggingOperations::delete;
            case CREATE_MULTIPART_UPLOAD -> MultipartOperations::create;
            case COMPLETE_MULTIPART_UPLOAD -> MultipartOperations::complete;
            case ABORT_MULTIPART_UPLOAD -> MultipartOperations::abort;
            case LIST_PARTS -> MultipartOperations::listParts;
            case LIST_MULTIPART_UPLOADS -> MultipartOperations::listUploads;
            case ONEFOLD_OFFER -> PushOperations::offer;
            case ONEFOLD_RECIPE -> PushOperations::recipe;
            case ONEFOLD_MARKER -> PushOperations::marker;
            case ONEFOLD_OUTLINE -> MirrorOperations::outline;
            case ONEFOLD_INVENTORY -> MirrorOperations::inventory;
        };
    }

    private interface Handler {
        void handle(OperationContext context) throws IOException;
    }
}
