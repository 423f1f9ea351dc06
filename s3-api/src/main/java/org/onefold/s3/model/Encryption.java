package org.onefold.s3.model;

import java.util.HexFormat;
import java.util.List;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;

/**
 * The server-side encryption of an object.
 *
 * @param salt for SSE-C, the object's random salt in hex; otherwise empty
 * @param keyCheck for SSE-C, a hex value that distinguishes the correct key from others; otherwise empty
 */
public record Encryption(Encryption.Kind kind, String salt, String keyCheck) {
    public static final Encryption NONE = new Encryption(Kind.NONE, "", "");
    public static final Encryption SSE_S3 = new Encryption(Kind.SSE_S3, "", "");
    public static final int FIELD_BYTES = 16;

    private static final List<Kind> KINDS_BY_STORED_NUMBER = List.of(Kind.NONE, Kind.SSE_S3, Kind.SSE_C);

    public static Encryption read(ByteSource source) {
        Kind kind = KINDS_BY_STORED_NUMBER.get(source.count(KINDS_BY_STORED_NUMBER.size() - 1));
        int bytes = kind == Kind.SSE_C ? FIELD_BYTES : 0;
        return new Encryption(
                kind,
                HexFormat.of().formatHex(source.raw(bytes)),
                HexFormat.of().formatHex(source.raw(bytes)));
    }

    public void writeTo(ByteSink sink) {
        sink.u8(KINDS_BY_STORED_NUMBER.indexOf(kind)).raw(HexFormat.of().parseHex(salt + keyCheck));
    }

    public boolean isSseC() {
        return kind == Kind.SSE_C;
    }

    /** The type of server-side encryption. */
    public enum Kind {
        NONE,
        /** The store's own key, with which all data is encrypted after deduplication. */
        SSE_S3,
        /** A key that the client provides, and that is never stored. */
        SSE_C
    }
}
