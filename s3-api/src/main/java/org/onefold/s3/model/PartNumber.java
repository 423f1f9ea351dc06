package org.onefold.s3.model;

import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;

/** The number of a part, from 1 to 10,000. */
public record PartNumber(int value) {
    public static final int MAX = 10_000;

    public PartNumber {
        if (value < 1 || value > MAX) {
            throw invalid(String.valueOf(value));
        }
    }

    public static PartNumber parse(String text) {
        try {
            return new PartNumber(Integer.parseInt(text.strip()));
        } catch (NumberFormatException e) {
            throw invalid(text);
        }
    }

    private static S3Exception invalid(String text) {
        return S3Error.INVALID_ARGUMENT
                .because("A part number must be a whole number from 1 to " + MAX + ".")
                .detail("ArgumentName", "partNumber")
                .detail("ArgumentValue", text);
    }

    @Override
    public String toString() {
        return String.valueOf(value);
    }
}
