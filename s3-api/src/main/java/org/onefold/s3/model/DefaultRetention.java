package org.onefold.s3.model;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.error.S3Error;

/** The retention, in days or years, that a bucket applies to each new version uploaded without one. */
public record DefaultRetention(RetentionMode mode, int count, boolean inYears) {
    private static final int MAX_YEARS = 100;
    private static final int MAX_DAYS = 36_500;

    public DefaultRetention {
        if (count < 1 || count > (inYears ? MAX_YEARS : MAX_DAYS)) {
            throw S3Error.INVALID_RETENTION_PERIOD.because(
                    "A default retention must last 1 to " + MAX_DAYS + " days, or 1 to " + MAX_YEARS + " years.");
        }
    }

    public static DefaultRetention read(ByteSource source) {
        return new DefaultRetention(RetentionMode.read(source), source.count(MAX_DAYS), source.flag());
    }

    public void writeTo(ByteSink sink) {
        mode.writeTo(sink);
        sink.varint(count).flag(inYears);
    }

    Retention from(Instant start) {
        OffsetDateTime time = start.atOffset(ZoneOffset.UTC);
        return new Retention(mode, (inYears ? time.plusYears(count) : time.plusDays(count)).toInstant());
    }
}
