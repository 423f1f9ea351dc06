package org.onefold.s3.model;

import java.util.Arrays;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.error.S3Error;

/** Whether a retention can be bypassed. */
public enum RetentionMode {
    /** Can be bypassed by a request that asks to and has the permission. */
    GOVERNANCE,
    /** Cannot be bypassed by anyone. */
    COMPLIANCE;

    /** Parses the S3 name, and throws the error {@code unknown} for any other text. */
    public static RetentionMode parse(String name, S3Error unknown) {
        return Arrays.stream(values())
                .filter(mode -> mode.name().equals(name))
                .findAny()
                .orElseThrow(() -> unknown.because("The retention mode must be GOVERNANCE or COMPLIANCE."));
    }

    static RetentionMode read(ByteSource source) {
        return source.flag() ? COMPLIANCE : GOVERNANCE;
    }

    void writeTo(ByteSink sink) {
        sink.flag(this == COMPLIANCE);
    }
}
