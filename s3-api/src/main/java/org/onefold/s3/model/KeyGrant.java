package org.onefold.s3.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;

/** The permissions that an administrator gives one access key in one bucket. Each level includes the earlier ones. */
public enum KeyGrant {
    READ("read"),
    /** May add objects and versions, but not delete or overwrite any. */
    WRITE_NO_DELETE("write-no-delete"),
    WRITE("write");

    private final String label;

    KeyGrant(String label) {
        this.label = label;
    }

    public static KeyGrant parse(String label) {
        return Arrays.stream(values())
                .filter(grant -> grant.label.equals(label))
                .findAny()
                .orElseThrow(
                        () -> S3Error.INVALID_ARGUMENT.because("A grant must be one of " + List.of(values()) + "."));
    }

    public boolean includes(@Nullable KeyGrant other) {
        return other != null && compareTo(other) >= 0;
    }

    @Override
    public String toString() {
        return label;
    }
}
