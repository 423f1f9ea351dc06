package org.onefold.s3.model;

import java.util.Arrays;
import java.util.List;
import org.onefold.s3.error.S3Error;

/** Who owns the objects that others write into a bucket. */
public enum ObjectOwnership {
    /** The writer owns the object. */
    OBJECT_WRITER("ObjectWriter"),
    /** The bucket's owner owns objects that are written with {@code bucket-owner-full-control}. */
    BUCKET_OWNER_PREFERRED("BucketOwnerPreferred"),
    /** The bucket's owner owns every object, and ACLs are disabled. */
    BUCKET_OWNER_ENFORCED("BucketOwnerEnforced");

    private final String awsName;

    ObjectOwnership(String awsName) {
        this.awsName = awsName;
    }

    /** Parses the S3 name, and throws the error {@code unknown} for any other text. */
    public static ObjectOwnership parse(String name, S3Error unknown) {
        return Arrays.stream(values())
                .filter(ownership -> ownership.awsName.equals(name))
                .findAny()
                .orElseThrow(() -> unknown.because("Object ownership must be one of " + List.of(values()) + "."));
    }

    @Override
    public String toString() {
        return awsName;
    }
}
