package org.onefold.s3.model;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.error.S3Error;

/** Protects a version from deletion until a time, which is stored with millisecond precision. */
public record Retention(RetentionMode mode, Instant until) {
    public Retention {
        until = until.truncatedTo(ChronoUnit.MILLIS);
    }

    /** Validates a retention that a client requests. */
    public static Retention of(RetentionMode mode, @Nullable Instant until, Instant now) {
        if (until == null || !until.isAfter(now)) {
            throw S3Error.INVALID_ARGUMENT.because("The retain-until date must be a time in the future, in ISO 8601.");
        }
        return new Retention(mode, until);
    }

    static Retention read(ByteSource source) {
        return new Retention(RetentionMode.read(source), Instant.ofEpochMilli(source.varint()));
    }

    void writeTo(ByteSink sink) {
        mode.writeTo(sink);
        sink.varint(until.toEpochMilli());
    }

    boolean isInForce(Instant now, boolean bypassGovernance) {
        return until.isAfter(now) && !(bypassGovernance && mode == RetentionMode.GOVERNANCE);
    }
}
