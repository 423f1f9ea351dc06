package org.onefold.s3.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;

/** What an administrator lets one key do in one bucket. Each includes those before it. */
public enum KeyGrant {
    READ("read"),
    /** Adds objects and versions, and can remove or replace none. */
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
                .orElseThrow(() -> S3Error.INVALID_ARGUMENT.because("A grant is one of " + List.of(values()) + "."));
    }

    public boolean includes(@Nullable KeyGrant other) {
        return other != null && compareTo(other) >= 0;
    }

    @Override
    public String toString() {
        return label;
    }
}
