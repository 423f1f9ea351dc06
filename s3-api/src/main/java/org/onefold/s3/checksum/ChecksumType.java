package org.onefold.s3.checksum;

import java.util.Arrays;
import org.onefold.s3.error.S3Error;

/** What a checksum is computed over. */
public enum ChecksumType {
    /** Computed over the object's bytes. */
    FULL_OBJECT,
    /** Computed over the checksums of the parts. */
    COMPOSITE;

    public static ChecksumType parse(String name) {
        return Arrays.stream(values())
                .filter(type -> type.name().equalsIgnoreCase(name.strip()))
                .findAny()
                .orElseThrow(() -> S3Error.INVALID_REQUEST.because(
                        "The checksum type must be FULL_OBJECT or COMPOSITE, not " + name + "."));
    }
}
