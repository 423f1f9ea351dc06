package org.onefold.s3.checksum;

import java.util.Arrays;
import org.onefold.s3.error.S3Error;

/** What a checksum is of. */
public enum ChecksumType {
    /** Of the bytes. */
    FULL_OBJECT,
    /** Of the parts' checksums. */
    COMPOSITE;

    public static ChecksumType parse(String name) {
        return Arrays.stream(values())
                .filter(type -> type.name().equalsIgnoreCase(name.strip()))
                .findAny()
                .orElseThrow(() -> S3Error.INVALID_REQUEST.because(
                        "The checksum type is FULL_OBJECT or COMPOSITE, not " + name + "."));
    }
}
