package org.onefold.s3.http;

import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;

/** What {@code x-amz-copy-source} names. */
public record CopySource(Target target, @Nullable String versionId) {
    public static final String HEADER = "x-amz-copy-source";

    public static CopySource of(S3Request request) {
        return request.uriEncoded(HEADER, header -> {
            String[] halves = header.split("\\?versionId=", 2);
            String path = PercentCoding.decodePath(halves[0]);
            Target target = Target.ofPath(path.startsWith("/") ? path.substring(1) : path);
            if (target.key().isEmpty()) {
                throw S3Error.INVALID_ARGUMENT.because(HEADER + " has the form BUCKET/KEY.");
            }
            return new CopySource(target, halves.length == 1 ? null : halves[1]);
        });
    }
}
