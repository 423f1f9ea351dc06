package org.onefold.s3.model;

import java.util.regex.Pattern;
import org.onefold.s3.error.S3Error;

/** A bucket name that is valid under AWS's naming rules. */
public record BucketName(String text) {
    private static final Pattern VALID = Pattern.compile("[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]");
    private static final Pattern FORBIDDEN = Pattern.compile("\\.\\.|\\.-|-\\.|^\\d+\\.\\d+\\.\\d+\\.\\d+$");

    public BucketName {
        if (!isValid(text)) {
            throw S3Error.INVALID_BUCKET_NAME
                    .because(
                            "A bucket name must have 3 to 63 lower-case letters, digits, dots and hyphens, with a letter or"
                                    + " digit at each end and beside each dot, and must not be an IP address.")
                    .detail("BucketName", text);
        }
    }

    public static boolean isValid(String text) {
        return VALID.matcher(text).matches() && !FORBIDDEN.matcher(text).find();
    }

    @Override
    public String toString() {
        return text;
    }
}
