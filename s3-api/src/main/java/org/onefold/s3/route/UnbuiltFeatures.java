package org.onefold.s3.route;

import java.util.List;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.S3Request;

/** Refuses headers that ask for a protection or a behaviour that is not built. Ignoring one would be a false promise. */
public final class UnbuiltFeatures {
    private static final List<String> PREFIXES = List.of(
            "x-amz-server-side-encryption-aws-kms", "x-amz-server-side-encryption-context", "x-amz-write-offset-bytes");

    private UnbuiltFeatures() {}

    public static void refuse(S3Request request) {
        request.headers().forEach((name, value) -> {
            if (PREFIXES.stream().anyMatch(name::startsWith)) {
                throw S3Error.NOT_IMPLEMENTED
                        .because("The header " + name + " is not implemented.")
                        .detail("Header", name);
            }
        });
    }
}
