package org.onefold.s3.model;

import java.util.Arrays;
import java.util.List;
import org.onefold.s3.error.S3Error;

/** Who owns the objects that others write into a bucket. */
public enum ObjectOwnership {
    /** Their writer. */
    OBJECT_WRITER("ObjectWriter"),
    /** The bucket's owner, if they are written with {@code bucket-owner-full-control}. */
    BUCKET_OWNER_PREFERRED("BucketOwnerPreferred"),
    /** The bucket's owner; and no ACL counts. */
    BUCKET_OWNER_ENFORCED("BucketOwnerEnforced");

    private final String awsName;

    ObjectOwnership(String awsName) {
        this.awsName = awsName;
    }

    /** Refuses any other name with the given error. */
    public static ObjectOwnership parse(String name, S3Error unknown) {
        return Arrays.stream(values())
                .filter(ownership -> ownership.awsName.equals(name))
                .findAny()
                .orElseThrow(() -> unknown.because("Object ownership is one of " + List.of(values()) + "."));
    }

    @Override
    public String toString() {
        return awsName;
    }
}
