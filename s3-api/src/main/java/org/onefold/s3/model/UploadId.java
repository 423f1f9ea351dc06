package org.onefold.s3.model;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;

/**
 * Identifies a multipart upload. It has a 48-bit timestamp, so that a key's uploads are listed oldest first, and 80
 * random bits.
 */
public record UploadId(long high, long low) {
    private static final Pattern TEXT = Pattern.compile("[0-9a-f]{32}");
    private static final SecureRandom RANDOM = new SecureRandom();

    public static UploadId random(Instant now) {
        return new UploadId(now.toEpochMilli() << 16 | RANDOM.nextInt(1 << 16), RANDOM.nextLong());
    }

    /** Returns null if the text is not a well-formed upload ID. */
    public static @Nullable UploadId parse(String text) {
        return TEXT.matcher(text).matches()
                ? read(new ByteSource("an upload ID", HexFormat.of().parseHex(text)))
                : null;
    }

    public static UploadId read(ByteSource source) {
        return new UploadId(source.u64(), source.u64());
    }

    /** The error for an ID that names no upload. */
    public static S3Exception noSuchUpload(Object id) {
        return S3Error.NO_SUCH_UPLOAD
                .because("There is no such upload of this key. It may have been completed or aborted.")
                .detail("UploadId", id);
    }

    public Instant initiated() {
        return Instant.ofEpochMilli(high >>> 16);
    }

    public byte[] bytes() {
        return new ByteSink().u64(high).u64(low).toBytes();
    }

    @Override
    public String toString() {
        return HexFormat.of().formatHex(bytes());
    }
}
