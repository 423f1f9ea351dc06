package org.onefold.s3.operation;

import java.util.Set;
import org.onefold.s3.access.RequestedPolicyValues;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.HeaderValues;
import org.onefold.s3.http.Query;
import org.onefold.s3.model.Metadata;
import org.onefold.s3.model.Preconditions;
import org.onefold.s3.model.Tags;
import org.onefold.s3.model.UploadId;
import org.onefold.s3.store.WriteAttributes;

/** Parses the request headers and parameters that several operations share. */
final class RequestFields {
    private static final Set<String> STORAGE_CLASSES = Set.of(
            "STANDARD",
            "REDUCED_REDUNDANCY",
            "STANDARD_IA",
            "ONEZONE_IA",
            "INTELLIGENT_TIERING",
            "GLACIER",
            "GLACIER_IR",
            "DEEP_ARCHIVE");

    private RequestFields() {}

    static WriteAttributes attributes(OperationContext context) {
        String storageClass = context.header("x-amz-storage-class");
        if (storageClass != null && !STORAGE_CLASSES.contains(storageClass)) {
            throw S3Error.INVALID_STORAGE_CLASS.because("There is no storage class " + storageClass + ".");
        }

        return new WriteAttributes(
                Metadata.fromHeaders(context.request().headers()),
                Tags.of(context.request()
                        .uriEncoded(RequestedPolicyValues.TAGGING, Query::parse)
                        .parameters()),
                RequestAcl.ofNewObject(context),
                LockHeaders.read(context),
                EncryptionHeaders.ofNewObject(context));
    }

    static Preconditions conditions(OperationContext context) {
        return conditions(context, "");
    }

    /**
     * The preconditions whose header names start with {@code prefix}. As HTTP requires, a malformed date is ignored.
     */
    static Preconditions conditions(OperationContext context, String prefix) {
        return new Preconditions(
                context.header(prefix + "if-match"),
                context.header(prefix + "if-none-match"),
                HeaderValues.parseTime(context.header(prefix + "if-modified-since")),
                HeaderValues.parseTime(context.header(prefix + "if-unmodified-since")));
    }

    static UploadId uploadId(OperationContext context) {
        UploadId id = UploadId.parse(context.query().text("uploadId"));
        if (id == null) {
            throw UploadId.noSuchUpload(context.query().text("uploadId"));
        }
        return id;
    }
}
