package org.onefold.s3.route;

import org.onefold.s3.http.RequestTarget;

/** What an operation is aimed at. */
enum OperationScope {
    SERVICE,
    BUCKET,
    OBJECT;

    static OperationScope of(RequestTarget target) {
        return target.bucket().isEmpty() ? SERVICE : target.key().isEmpty() ? BUCKET : OBJECT;
    }
}
