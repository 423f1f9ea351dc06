package org.onefold.s3.store;

import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.VersionId;

/** The ID, sequence number and timestamp that a version has in another store, and must keep in this one. */
public record ReplicaIdentity(VersionId id, long sequence, Instant lastModified) {
    /** The timestamp, and the sequence number read as milliseconds, must both be before the year 10000. */
    private static final Instant END_OF_TIME = Instant.parse("9999-12-31T00:00:00Z");

    private static final Pattern TEXT = Pattern.compile("(\\w+),(\\d{1,15}),(\\d{1,12})");

    public ReplicaIdentity {
        if ((!id.isNull() && id.sequence() != sequence)
                || sequence > END_OF_TIME.toEpochMilli()
                || lastModified.isAfter(END_OF_TIME)) {
            throw malformed();
        }
    }

    public static ReplicaIdentity of(Version version) {
        return new ReplicaIdentity(version.id(), version.sequence(), version.lastModified());
    }

    /** Parses the format of {@link #toString}. */
    public static ReplicaIdentity parse(String text) {
        Matcher fields = TEXT.matcher(text);
        if (!fields.matches()) {
            throw malformed();
        }
        return new ReplicaIdentity(
                new VersionId(fields.group(1)),
                Long.parseLong(fields.group(2)),
                Instant.ofEpochSecond(Long.parseLong(fields.group(3))));
    }

    private static S3Exception malformed() {
        return S3Error.INVALID_ARGUMENT.because(
                "A version's identity must have the form ID,SEQUENCE,SECONDS, with a valid sequence number and time.");
    }

    @Override
    public String toString() {
        return id + "," + sequence + "," + lastModified.getEpochSecond();
    }
}
