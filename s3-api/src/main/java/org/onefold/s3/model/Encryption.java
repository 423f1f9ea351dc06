package org.onefold.s3.model;

import java.util.HexFormat;
import java.util.List;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;

/**
 * What an object's writer asked for by way of encryption.
 *
 * @param salt under a customer's key: in hex, and the object's own; else empty
 * @param check under a customer's key: in hex, to tell the right key from others; else empty
 */
public record Encryption(Encryption.Kind kind, String salt, String check) {
    public static final Encryption NONE = new Encryption(Kind.NONE, "", "");
    public static final Encryption BY_STORE = new Encryption(Kind.BY_STORE, "", "");
    public static final int FIELD_BYTES = 16;

    private static final List<Kind> STORED = List.of(Kind.NONE, Kind.BY_STORE, Kind.BY_CUSTOMER);

    public static Encryption read(ByteSource source) {
        Kind kind = STORED.get(source.count(STORED.size() - 1));
        int bytes = kind == Kind.BY_CUSTOMER ? FIELD_BYTES : 0;
        return new Encryption(
                kind,
                HexFormat.of().formatHex(source.raw(bytes)),
                HexFormat.of().formatHex(source.raw(bytes)));
    }

    public void writeTo(ByteSink sink) {
        sink.u8(STORED.indexOf(kind)).raw(HexFormat.of().parseHex(salt + check));
    }

    public boolean isByCustomer() {
        return kind == Kind.BY_CUSTOMER;
    }

    /** Whose key it is. */
    public enum Kind {
        NONE,
        /** SSE-S3: the store's, which encrypts all data alike after deduplication. */
        BY_STORE,
        /** SSE-C: the client's, which is never stored. */
        BY_CUSTOMER
    }
}
