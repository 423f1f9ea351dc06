package org.onefold.s3.operation;

import java.io.IOException;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.store.BucketDocument;

/** Getting and deleting what a bucket keeps as a document. */
final class BucketDocuments {
    private BucketDocuments() {}

    /** Answers with the stored XML, or else with the given error. */
    static void get(OperationContext call, BucketDocument kind, S3Error absent) throws IOException {
        call.exchange()
                .send(call.store()
                        .documents()
                        .text(call.bucket(), kind)
                        .orElseThrow(() -> absent.because("The bucket has no such configuration.")
                                .detail("BucketName", call.bucket().name())));
    }

    static void delete(OperationContext call, BucketDocument kind) {
        call.store().documents().put(call.bucket(), kind, null);
        call.replyNoContent();
    }
}
