package org.onefold.s3.operation;

import java.io.IOException;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.store.BucketDocument;

/** Getting and deleting what a bucket keeps as a document. */
final class BucketDocuments {
    private BucketDocuments() {}

    /** Answers with the stored XML, or else with the given error. */
    static void getDocument(OperationContext context, BucketDocument kind, S3Error absent) throws IOException {
        context.exchange()
                .sendXml(context.store()
                        .documents()
                        .text(context.bucket(), kind)
                        .orElseThrow(() -> absent.because("The bucket has no such configuration.")
                                .detail("BucketName", context.bucket().name())));
    }

    static void deleteDocument(OperationContext context, BucketDocument kind) {
        context.store().documents().put(context.bucket(), kind, null);
        context.respondNoContent();
    }
}
