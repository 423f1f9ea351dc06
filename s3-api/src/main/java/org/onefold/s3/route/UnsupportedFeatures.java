package org.onefold.s3.route;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.S3Request;
import org.onefold.s3.xml.XmlElement;

/**
 * Rejects requests for a protection or behaviour that is not implemented. If such a request were ignored, the client
 * would rely on a guarantee that does not hold.
 */
public final class UnsupportedFeatures {
    private static final List<String> PREFIXES = List.of(
            "x-amz-server-side-encryption-aws-kms",
            "x-amz-server-side-encryption-context",
            "x-amz-write-offset-bytes",
            "x-amz-object-lock-event-hold",
            "x-amz-bucket-namespace");

    /** The values with which those headers request nothing, and so are accepted. */
    private static final Map<String, String> DEFAULTS =
            Map.of("x-amz-object-lock-event-hold", "OFF", "x-amz-bucket-namespace", "global");

    private static final Set<String> CHECKSUM_HEADERS = Stream.concat(
                    Stream.of("x-amz-checksum-algorithm", "x-amz-checksum-mode", "x-amz-checksum-type"),
                    Arrays.stream(ChecksumAlgorithm.values()).map(ChecksumAlgorithm::header))
            .collect(Collectors.toUnmodifiableSet());

    private UnsupportedFeatures() {}

    public static void reject(S3Request request) {
        request.headers().forEach((name, value) -> {
            boolean unknownChecksum = name.startsWith("x-amz-checksum-") && !CHECKSUM_HEADERS.contains(name);
            if (unknownChecksum
                    || (PREFIXES.stream().anyMatch(name::startsWith) && !value.equals(DEFAULTS.get(name)))) {
                throw S3Error.NOT_IMPLEMENTED
                        .because("The header " + name + " is not implemented.")
                        .detail("Header", name);
            }
        });
    }

    /** Rejects a request whose XML element has any of these children. */
    public static void reject(XmlElement element, String... children) {
        for (String child : children) {
            if (element.has(child)) {
                throw S3Error.NOT_IMPLEMENTED.because(child + " in " + element.name() + " is not implemented.");
            }
        }
    }
}
