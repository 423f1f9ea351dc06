package org.onefold.s3.route;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.S3Request;

/** Refuses headers that ask for a protection or a behaviour that is not built. Ignoring one would be a false promise. */
final class UnbuiltFeatures {
    private static final List<String> PREFIXES = List.of(
            "x-amz-server-side-encryption",
            "x-amz-copy-source-server-side-encryption",
            "x-amz-grant-",
            "x-amz-acl",
            "x-amz-write-offset-bytes");

    /** Values that ask for what happens anyway. */
    private static final Set<String> HARMLESS = Set.of("private", "bucket-owner-full-control", "bucket-owner-read");

    private UnbuiltFeatures() {}

    static void refuse(S3Request request) {
        request.headers().forEach((name, value) -> {
            if (PREFIXES.stream().anyMatch(name::startsWith) && !HARMLESS.contains(value.toLowerCase(Locale.ROOT))) {
                throw S3Error.NOT_IMPLEMENTED
                        .because("The header " + name + " is not implemented.")
                        .detail("Header", name);
            }
        });
    }
}
