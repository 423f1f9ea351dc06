package org.onefold.s3.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.error.S3Error;

/** What an ACL can grant. The number is part of the stored format. */
public enum AclPermission {
    READ(1),
    WRITE(2),
    READ_ACP(3),
    WRITE_ACP(4),
    FULL_CONTROL(5);

    final int number;

    AclPermission(int number) {
        this.number = number;
    }

    public static AclPermission parse(String name) {
        return Arrays.stream(values())
                .filter(permission -> permission.name().equals(name))
                .findAny()
                .orElseThrow(
                        () -> S3Error.MALFORMED_ACL.because("A permission must be one of " + List.of(values()) + "."));
    }

    static AclPermission read(ByteSource source) {
        int number = source.u8();
        return Arrays.stream(values())
                .filter(permission -> permission.number == number)
                .findAny()
                .orElseThrow(() -> source.damaged("permission " + number + " is unknown"));
    }

    /** The header that grants it. */
    public String header() {
        return "x-amz-grant-" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
