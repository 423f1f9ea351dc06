package org.onefold.s3.model;

import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;

/** The lengths that one PUT, part or form's file may have, both ends included. */
public record UploadSizes(long leastBytes, long mostBytes) {
    /** Only a form's policy narrows this. */
    public static final UploadSizes ANY = new UploadSizes(0, S3Limits.MOST_UPLOAD_BYTES);

    public UploadSizes narrowedTo(long least, long most) {
        return new UploadSizes(Math.max(leastBytes, least), Math.min(mostBytes, most));
    }

    /** Refuses any other length. */
    public void check(long bytes) {
        if (bytes > mostBytes) {
            throw tooLarge(bytes);
        } else if (bytes < leastBytes) {
            throw S3Error.ENTITY_TOO_SMALL.because("The file is smaller than the form's policy allows.");
        }
    }

    public S3Exception tooLarge(long bytes) {
        return S3Error.ENTITY_TOO_LARGE
                .because(
                        mostBytes < ANY.mostBytes
                                ? "The file is larger than the form's policy allows."
                                : "One PUT or part holds at most 5 GiB. Upload a larger object in parts.")
                .detail("ProposedSize", bytes)
                .detail("MaxSizeAllowed", mostBytes);
    }
}
