package org.onefold.server.advice;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.Zstd;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Why data is unlikely to deduplicate: a small change to what it holds changes all the bytes that follow. */
public enum OpaqueFormat {
    COMPRESSED("compressed", "Send it uncompressed, since Onefold compresses too."),
    ENCRYPTED("encrypted", "Send it unencrypted over TLS, to a store with --key-file."),
    /** It is in no known format, and does not compress. */
    RANDOM("compressed or encrypted", "If so, send it before it is compressed or encrypted.");

    /** How much of a content's start, and of its middle, to judge it by. */
    public static final int SAMPLE_BYTES = 64 << 10;

    /** Less than this does not compress much, whatever it is. */
    private static final int MIN_RANDOM_BYTES = 4 << 10;

    private static final double MAX_RANDOM_SAVING = 0.03;

    /** gzip, zstd, xz, bzip2, lz4, zip, 7z and rar. */
    private static final List<byte[]> COMPRESSED_MAGICS = Stream.of(
                    "1f8b08",
                    "28b52ffd",
                    "fd377a585a00",
                    "425a68",
                    "04224d18",
                    "504b0304",
                    "377abcaf271c",
                    "526172211a07")
            .map(HexFormat.of()::parseHex)
            .toList();

    private static final List<byte[]> ENCRYPTED_MAGICS = Stream.of(
                    "Salted__",
                    "age-encryption.org/",
                    "-----BEGIN AGE ENCRYPTED",
                    "-----BEGIN PGP MESSAGE",
                    "LUKS\u00ba\u00be",
                    "RCLONE\0\0")
            .map(magic -> magic.getBytes(ISO_8859_1))
            .toList();

    private final String label;
    private final String advice;

    OpaqueFormat(String label, String advice) {
        this.label = label;
        this.advice = advice;
    }

    /** Judges a content by up to {@link #SAMPLE_BYTES} from its start and from its middle, which may be the same. */
    public static Optional<OpaqueFormat> of(byte[] start, byte[] middle) {
        if (startsWithAny(start, ENCRYPTED_MAGICS)) {
            return Optional.of(ENCRYPTED);
        }
        double saving = 1 - (double) Zstd.compress(middle, 1).length / Math.max(1, middle.length);
        if (startsWithAny(start, COMPRESSED_MAGICS)) {
            // An archive may hold its files as they are, and lz4 leaves a good deal to gain.
            return saving < 0.5 ? Optional.of(COMPRESSED) : Optional.empty();
        }
        return middle.length >= MIN_RANDOM_BYTES && saving < MAX_RANDOM_SAVING ? Optional.of(RANDOM) : Optional.empty();
    }

    private static boolean startsWithAny(byte[] bytes, List<byte[]> magics) {
        return magics.stream()
                .anyMatch(magic ->
                        bytes.length >= magic.length && Arrays.equals(bytes, 0, magic.length, magic, 0, magic.length));
    }

    /** As in "it looks compressed". */
    public String label() {
        return label;
    }

    /** What to change, in a sentence. */
    public String advice() {
        return advice;
    }
}
