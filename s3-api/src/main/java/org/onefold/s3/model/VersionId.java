package org.onefold.s3.model;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.error.S3Error;

/** A version ID: the text {@code null}, or 32 hex digits that hold the version's sequence number and 64 random bits. */
public record VersionId(String text) {
    private static final Pattern VALID = Pattern.compile("null|[0-7][0-9a-f]{31}");
    private static final SecureRandom RANDOM = new SecureRandom();

    /** The ID of a version written while versioning is off or suspended. */
    public static final VersionId NULL = new VersionId("null");

    public VersionId {
        if (!VALID.matcher(text).matches()) {
            throw S3Error.INVALID_ARGUMENT
                    .because("The version ID is malformed.")
                    .detail("ArgumentName", "versionId")
                    .detail("ArgumentValue", text);
        }
    }

    public static VersionId random(long sequence) {
        return of(sequence, RANDOM.nextLong());
    }

    public static @Nullable VersionId parse(@Nullable String text) {
        return text == null ? null : new VersionId(text);
    }

    /** Reads what {@link #writeTo} wrote, which leaves out the sequence number. */
    public static VersionId read(ByteSource source, long sequence) {
        return source.flag() ? of(sequence, source.u64()) : NULL;
    }

    private static VersionId of(long sequence, long random) {
        return new VersionId(
                HexFormat.of().toHexDigits(sequence) + HexFormat.of().toHexDigits(random));
    }

    public void writeTo(ByteSink sink) {
        sink.flag(!isNull());
        if (!isNull()) {
            sink.u64(HexFormat.fromHexDigitsToLong(text, 16, 32));
        }
    }

    public boolean isNull() {
        return equals(NULL);
    }

    /** The sequence number. Must not be called for the null version, whose ID does not contain one. */
    public long sequence() {
        return HexFormat.fromHexDigitsToLong(text, 0, 16);
    }

    @Override
    public String toString() {
        return text;
    }
}
