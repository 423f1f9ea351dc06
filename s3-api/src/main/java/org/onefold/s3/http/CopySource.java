package org.onefold.s3.http;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;

/** The object named by the {@code x-amz-copy-source} header. */
public record CopySource(RequestTarget target, @Nullable String versionId) {
    public static final String HEADER = "x-amz-copy-source";

    /** Parses the header, reading an unescaped {@code +} as a plus. */
    public static CopySource of(S3Request request) {
        return parse(request, PercentCoding::decodePath);
    }

    /** Parses the header, reading an unescaped {@code +} as a space. */
    public static CopySource withPlusAsSpace(S3Request request) {
        return parse(request, PercentCoding::decodeQuery);
    }

    private static CopySource parse(S3Request request, UnaryOperator<String> decoder) {
        return request.uriEncoded(HEADER, header -> {
            String[] fields = header.split("\\?versionId=", 2);
            String path = decoder.apply(fields[0]);
            RequestTarget target = RequestTarget.ofPath(path.startsWith("/") ? path.substring(1) : path);
            if (target.key().isEmpty()) {
                throw S3Error.INVALID_ARGUMENT.because(HEADER + " must have the form BUCKET/KEY.");
            }
            return new CopySource(target, fields.length == 1 ? null : fields[1]);
        });
    }
}
