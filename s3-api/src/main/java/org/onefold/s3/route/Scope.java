package org.onefold.s3.route;

import org.onefold.s3.http.Target;

/** What an operation is aimed at. */
enum Scope {
    SERVICE,
    BUCKET,
    OBJECT;

    static Scope of(Target target) {
        return target.bucket().isEmpty() ? SERVICE : target.key().isEmpty() ? BUCKET : OBJECT;
    }
}
