package org.onefold.s3.checksum;

import com.dynatrace.hash4j.hashing.Hashing;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.error.S3Error;

/** The checksum algorithms, named as in S3. The numbers are part of the stored format. */
public enum ChecksumAlgorithm {
    CRC32(1, 4),
    CRC32C(2, 4),
    CRC64NVME(3, 8),
    SHA1(4, 20),
    SHA256(5, 32),
    SHA512(6, 64),
    MD5(7, 16),
    XXHASH64(8, 8),
    XXHASH3(9, 8),
    XXHASH128(10, 16);

    /** The algorithm used when an upload specifies none, as at AWS. */
    public static final ChecksumAlgorithm DEFAULT = CRC64NVME;

    private final int number;
    private final int valueBytes;
    private final String header = "x-amz-checksum-" + name().toLowerCase(Locale.ROOT);

    ChecksumAlgorithm(int number, int valueBytes) {
        this.number = number;
        this.valueBytes = valueBytes;
    }

    public static ChecksumAlgorithm parse(String name) {
        return Arrays.stream(values())
                .filter(algorithm -> algorithm.name().equalsIgnoreCase(name.strip()))
                .findAny()
                .orElseThrow(() -> S3Error.INVALID_REQUEST.because(
                        "The checksum algorithm " + name + " is not supported. Use one of " + List.of(values()) + "."));
    }

    /** Reads what {@link #write} wrote. */
    public static @Nullable ChecksumAlgorithm read(ByteSource source) {
        int number = source.u8();
        for (ChecksumAlgorithm algorithm : values()) {
            if (algorithm.number == number) {
                return algorithm;
            }
        }
        if (number != 0) {
            throw source.damaged("checksum algorithm " + number + " is unknown");
        }
        return null;
    }

    public static void write(ByteSink sink, @Nullable ChecksumAlgorithm algorithm) {
        sink.u8(algorithm == null ? 0 : algorithm.number);
    }

    public Digest start() {
        return switch (this) {
            case CRC32 -> Digests.of(new java.util.zip.CRC32());
            case CRC32C -> Digests.of(new java.util.zip.CRC32C());
            case CRC64NVME -> new Crc64Nvme();
            case SHA1 -> Digests.named("SHA-1");
            case SHA256 -> Digests.named("SHA-256");
            case SHA512 -> Digests.named("SHA-512");
            case MD5 -> Digests.named("MD5");
            case XXHASH64 -> Digests.of64(Hashing.xxh64().hashStream());
            case XXHASH3 -> Digests.of64(Hashing.xxh3_64().hashStream());
            case XXHASH128 -> Digests.of128(Hashing.xxh3_128().hashStream());
        };
    }

    public byte[] of(byte[] bytes) {
        Digest digest = start();
        digest.update(bytes, 0, bytes.length);
        return digest.finish();
    }

    /** The header or trailer that carries a value. */
    public String header() {
        return header;
    }

    /** The XML element that carries a value. */
    public String element() {
        return "Checksum" + name();
    }

    int valueBytes() {
        return valueBytes;
    }

    /** The arithmetic for combining values; null unless the algorithm is a CRC. */
    @Nullable
    CrcAlgebra algebra() {
        return switch (this) {
            case CRC32 -> CrcAlgebra.CRC32;
            case CRC32C -> CrcAlgebra.CRC32C;
            case CRC64NVME -> CrcAlgebra.CRC64NVME;
            default -> null;
        };
    }
}
