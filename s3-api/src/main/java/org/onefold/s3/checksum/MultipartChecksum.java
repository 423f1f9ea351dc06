package org.onefold.s3.checksum;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.error.S3Error;

/** The algorithm and type by which a multipart object's checksum is derived from those of its parts. */
public record MultipartChecksum(ChecksumAlgorithm algorithm, ChecksumType type) {
    public MultipartChecksum {
        if (type == ChecksumType.FULL_OBJECT ? algorithm.algebra() == null : algorithm == ChecksumAlgorithm.CRC64NVME) {
            throw S3Error.INVALID_REQUEST.because(
                    "The " + type + " checksum type cannot be used with " + algorithm + ".");
        }
    }

    /** Parses the checksum headers of CreateMultipartUpload. Returns null if they request no checksum. */
    public static @Nullable MultipartChecksum parse(@Nullable String algorithmName, @Nullable String typeName) {
        if (algorithmName == null) {
            if (typeName != null) {
                throw S3Error.INVALID_REQUEST.because("x-amz-checksum-type needs x-amz-checksum-algorithm.");
            }
            return null;
        }
        ChecksumAlgorithm algorithm = ChecksumAlgorithm.parse(algorithmName);
        ChecksumType defaultType =
                algorithm == ChecksumAlgorithm.CRC64NVME ? ChecksumType.FULL_OBJECT : ChecksumType.COMPOSITE;
        return new MultipartChecksum(algorithm, typeName == null ? defaultType : ChecksumType.parse(typeName));
    }

    /** Reads what {@link #write} wrote. */
    public static @Nullable MultipartChecksum read(ByteSource source) {
        ChecksumAlgorithm algorithm = ChecksumAlgorithm.read(source);
        return algorithm == null
                ? null
                : new MultipartChecksum(algorithm, source.flag() ? ChecksumType.COMPOSITE : ChecksumType.FULL_OBJECT);
    }

    public static void write(ByteSink sink, @Nullable MultipartChecksum checksum) {
        ChecksumAlgorithm.write(sink, checksum == null ? null : checksum.algorithm);
        if (checksum != null) {
            sink.flag(checksum.type == ChecksumType.COMPOSITE);
        }
    }

    /** Computes the object's checksum from those of its parts, without reading any data. */
    public <P> Checksum of(List<P> parts, Function<P, Checksum> checksum, ToLongFunction<P> length) {
        if (type == ChecksumType.COMPOSITE) {
            var values = new ByteSink();
            parts.forEach(part -> values.raw(checksum.apply(part).value()));
            return Checksum.of(algorithm, algorithm.of(values.toBytes())).ofParts(parts.size());
        }
        CrcAlgebra algebra = requireNonNull(algorithm.algebra());
        long crc = 0;
        for (P part : parts) {
            crc = algebra.combine(
                    crc, new BigInteger(1, checksum.apply(part).value()).longValue(), length.applyAsLong(part));
        }
        byte[] wide = new ByteSink().u64(crc).toBytes();
        return Checksum.of(algorithm, Arrays.copyOfRange(wide, Long.BYTES - algorithm.valueBytes(), Long.BYTES));
    }
}
