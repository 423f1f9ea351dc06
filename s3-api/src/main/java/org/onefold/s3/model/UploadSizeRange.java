package org.onefold.s3.model;

import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;

/** The inclusive range of sizes allowed for one PUT, part or form file. */
public record UploadSizeRange(long minBytes, long maxBytes) {
    /** S3's own limits. Only a POST policy narrows them. */
    public static final UploadSizeRange ANY = new UploadSizeRange(0, S3Limits.MAX_UPLOAD_BYTES);

    public UploadSizeRange narrowedTo(long min, long max) {
        return new UploadSizeRange(Math.max(minBytes, min), Math.min(maxBytes, max));
    }

    /** Throws if the size is outside the range. */
    public void check(long bytes) {
        if (bytes > maxBytes) {
            throw tooLarge(bytes);
        } else if (bytes < minBytes) {
            throw S3Error.ENTITY_TOO_SMALL.because("The file is smaller than the form's policy allows.");
        }
    }

    public S3Exception tooLarge(long bytes) {
        return S3Error.ENTITY_TOO_LARGE
                .because(
                        maxBytes < ANY.maxBytes
                                ? "The file is larger than the form's policy allows."
                                : "One PUT or part holds at most 5 GiB. Upload a larger object in parts.")
                .detail("ProposedSize", bytes)
                .detail("MaxSizeAllowed", maxBytes);
    }
}
