package org.onefold.server.advice;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.Zstd;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A data format that deduplicates poorly, because a small change to the input changes all the bytes that follow. */
public enum OpaqueFormat {
    COMPRESSED("compressed", "Send it uncompressed, since Onefold compresses too."),
    ENCRYPTED("encrypted", "Send it unencrypted over TLS, to a store with --key-file."),
    /** The data has no known magic bytes, and does not compress. */
    RANDOM("compressed or encrypted", "If so, send it before it is compressed or encrypted.");

    /** The size of the two samples, one from the start of the data and one from its middle. */
    public static final int SAMPLE_BYTES = 64 << 10;

    /** A shorter sample compresses poorly whatever it contains, so it is never classified as random. */
    private static final int MIN_RANDOM_BYTES = 4 << 10;

    private static final double MAX_RANDOM_SAVING = 0.03;

    /** The magic bytes of gzip, zstd, xz, bzip2, lz4, zip, 7z and rar. */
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

    /** Detects the format from two samples of up to {@link #SAMPLE_BYTES}, which may be the same bytes. */
    public static Optional<OpaqueFormat> of(byte[] start, byte[] middle) {
        if (startsWithAny(start, ENCRYPTED_MAGICS)) {
            return Optional.of(ENCRYPTED);
        }
        double saving = 1 - (double) Zstd.compress(middle, 1).length / Math.max(1, middle.length);
        if (startsWithAny(start, COMPRESSED_MAGICS)) {
            // The magic bytes are not enough: an archive may store its files uncompressed, and lz4 output still
            // compresses well.
            return saving < 0.5 ? Optional.of(COMPRESSED) : Optional.empty();
        }
        return middle.length >= MIN_RANDOM_BYTES && saving < MAX_RANDOM_SAVING ? Optional.of(RANDOM) : Optional.empty();
    }

    private static boolean startsWithAny(byte[] bytes, List<byte[]> magics) {
        return magics.stream()
                .anyMatch(magic ->
                        bytes.length >= magic.length && Arrays.equals(bytes, 0, magic.length, magic, 0, magic.length));
    }

    /** The words that complete the sentence "it looks ...". */
    public String label() {
        return label;
    }

    /** One sentence that tells the user what to change. */
    public String advice() {
        return advice;
    }
}
