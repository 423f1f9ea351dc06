package org.onefold.s3.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HexFormat;
import org.onefold.s3.error.S3Error;

/** Percent-encoding of UTF-8, as S3 and its signatures use it. */
public final class PercentCoding {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private PercentCoding() {}

    /**
     * Decodes a path, in which {@code +} is a literal plus. Invalid escapes and invalid UTF-8 are rejected, not
     * replaced.
     */
    public static String decodePath(String encoded) {
        if (encoded.indexOf('%') < 0) {
            return encoded;
        }
        byte[] bytes = encoded.getBytes(UTF_8);
        int length = 0;
        int position = 0;
        while (position < bytes.length) {
            int next = bytes[position++];
            if (next == '%') {
                if (position + 2 > bytes.length
                        || !HexFormat.isHexDigit(bytes[position])
                        || !HexFormat.isHexDigit(bytes[position + 1])) {
                    throw S3Error.INVALID_URI
                            .because("A % must be followed by two hex digits.")
                            .detail("URI", encoded);
                }
                next = HexFormat.fromHexDigit(bytes[position]) << 4 | HexFormat.fromHexDigit(bytes[position + 1]);
                position += 2;
            }
            bytes[length++] = (byte) next;
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, 0, length)).toString();
        } catch (CharacterCodingException e) {
            throw S3Error.INVALID_URI
                    .because("The escaped bytes are not UTF-8.")
                    .detail("URI", encoded);
        }
    }

    /** Decodes a query's name or value, in which {@code +} is a space. */
    public static String decodeQuery(String encoded) {
        return decodePath(encoded.replace('+', ' '));
    }

    /** Escapes all but letters, digits and {@code -._~}. */
    public static String encode(String text) {
        return encode(text, false);
    }

    /** Like {@link #encode}, but keeps slashes. */
    public static String encodePath(String text) {
        return encode(text, true);
    }

    private static String encode(String text, boolean keepSlashes) {
        var out = new StringBuilder(text.length());
        for (byte next : text.getBytes(UTF_8)) {
            if ((next > 0 && Character.isLetterOrDigit(next))
                    || "-._~".indexOf(next) >= 0
                    || (keepSlashes && next == '/')) {
                out.append((char) next);
            } else {
                HEX.toHexDigits(out.append('%'), next);
            }
        }
        return out.toString();
    }
}
