package org.onefold.engine.internal.base;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.FormatTooNewException;

/**
 * The kinds of file that a store writes itself. Each starts with a header: magic, kind, format version, body, checksum.
 */
public enum FileKind {
    DESCRIPTOR('D'),
    PACK('P'),
    LOG('L'),
    SNAPSHOT('S');

    /** The version of everything that a store writes, in files and in the catalog. */
    public static final int FORMAT_VERSION = 2;

    private static final byte[] MAGIC = "ONEFOLD".getBytes(US_ASCII);

    private final char letter;

    FileKind(char letter) {
        this.letter = letter;
    }

    public byte[] header(byte[] body) {
        return header(FORMAT_VERSION, body);
    }

    /** Returns the format version in a header that {@link #body} has accepted. */
    public static int formatOf(byte[] header) {
        return ByteBuffer.wrap(header).getInt(MAGIC.length + 1);
    }

    /** Encodes a header with the given format version. */
    public byte[] header(int format, byte[] body) {
        return new ByteSink()
                .raw(MAGIC)
                .u8(letter)
                .u32(format)
                .raw(body)
                .appendChecksum()
                .toBytes();
    }

    /**
     * Checks a header and returns its body.
     *
     * @throws DamagedException if it is not an intact header of this kind
     * @throws FormatTooNewException if a later release wrote it
     */
    public ByteSource body(String file, byte[] header) {
        ByteSource source = ByteSource.verifyChecksum(file, header);
        if (!Arrays.equals(source.raw(MAGIC.length), MAGIC) || source.u8() != letter) {
            throw source.damaged("it is not a Onefold " + name().toLowerCase(Locale.ROOT));
        }
        int version = source.u32();
        if (Integer.compareUnsigned(version, FORMAT_VERSION) > 0) {
            throw new FormatTooNewException(file, version, FORMAT_VERSION);
        }
        return source;
    }
}
