package org.onefold.s3.http;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.onefold.s3.error.S3Error;

/**
 * The bucket and key that a request addresses, decoded but not yet validated.
 *
 * @param bucket empty for a request to the service
 * @param key empty for a request to a bucket
 */
public record RequestTarget(String bucket, String key) {
    private static final Pattern DOT_AND_PORT = Pattern.compile("\\.?(:\\d*)?$");

    /** Takes the bucket from the host, if that is {@code BUCKET.hostname}, and else from the path. */
    public static RequestTarget of(String host, String rawPath, List<String> hostnames) {
        if (!rawPath.startsWith("/")) {
            throw S3Error.INVALID_URI.because("The path must start with a slash.");
        }
        if (hostnames.isEmpty()) {
            return ofPath(PercentCoding.decodePath(rawPath.substring(1)));
        }
        String name = DOT_AND_PORT.matcher(host.toLowerCase(Locale.ROOT)).replaceFirst("");
        Optional<String> hostname = hostnames.stream()
                .filter(own -> name.equals(own) || name.endsWith("." + own))
                .max(Comparator.comparingInt(String::length))
                .filter(own -> !name.equals(own));
        if (hostname.isPresent()) {
            return new RequestTarget(
                    name.substring(0, name.length() - hostname.get().length() - 1),
                    PercentCoding.decodePath(rawPath.substring(1)));
        }
        return ofPath(PercentCoding.decodePath(rawPath.substring(1)));
    }

    /** Splits {@code bucket/key}. */
    public static RequestTarget ofPath(String path) {
        String[] fields = path.split("/", 2);
        if (fields[0].isEmpty() && fields.length > 1) {
            throw S3Error.INVALID_URI.because("The path names no bucket.");
        }
        return new RequestTarget(fields[0], fields.length == 1 ? "" : fields[1]);
    }
}
