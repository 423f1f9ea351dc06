package org.onefold.s3.model;

import java.util.Arrays;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.error.S3Error;

/** How firmly a retention holds. */
public enum RetentionMode {
    /** Yields to a request that says so and may bypass it. */
    GOVERNANCE,
    /** Yields to nobody. */
    COMPLIANCE;

    /** Refuses any other name with the given error. */
    public static RetentionMode parse(String name, S3Error unknown) {
        return Arrays.stream(values())
                .filter(mode -> mode.name().equals(name))
                .findAny()
                .orElseThrow(() -> unknown.because("A retention's mode is GOVERNANCE or COMPLIANCE."));
    }

    static RetentionMode read(ByteSource source) {
        return source.flag() ? COMPLIANCE : GOVERNANCE;
    }

    void writeTo(ByteSink sink) {
        sink.flag(this == COMPLIANCE);
    }
}
