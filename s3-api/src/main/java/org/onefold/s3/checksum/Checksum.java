package org.onefold.s3.checksum;

import java.util.Base64;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.error.S3Error;

/**
 * A checksum of an object or a part.
 *
 * @param base64 the value, without the part count
 * @param parts the number of parts in a composite checksum; 0 for a full-object checksum
 */
public record Checksum(ChecksumAlgorithm algorithm, String base64, int parts) {
    private static final Pattern TEXT = Pattern.compile("([A-Za-z0-9+/]+={0,2})(?:-(\\d{1,5}))?");

    public static Checksum of(ChecksumAlgorithm algorithm, byte[] value) {
        return new Checksum(algorithm, Base64.getEncoder().encodeToString(value), 0);
    }

    /** Parses a client's value. A malformed value cannot match any data, so it is rejected as {@code BadDigest}. */
    public static Checksum parse(ChecksumAlgorithm algorithm, String text) {
        Matcher fields = TEXT.matcher(text.strip());
        if (!fields.matches() || fields.group(1).length() != (algorithm.valueBytes() + 2) / 3 * 4) {
            throw S3Error.BAD_DIGEST.because(
                    "The value of " + algorithm.header() + " is not " + algorithm.valueBytes() + " bytes in base64.");
        }
        return new Checksum(
                algorithm, fields.group(1), fields.group(2) == null ? 0 : Integer.parseInt(fields.group(2)));
    }

    /** The checksum among a request's headers or an XML element's children, if there is one. */
    public static @Nullable Checksum find(Function<ChecksumAlgorithm, @Nullable String> values) {
        Checksum found = null;
        for (ChecksumAlgorithm algorithm : ChecksumAlgorithm.values()) {
            String text = values.apply(algorithm);
            if (text != null && found != null) {
                throw S3Error.INVALID_REQUEST.because("Only one checksum may be given.");
            } else if (text != null) {
                found = parse(algorithm, text);
            }
        }
        return found;
    }

    /** Reads what {@link #write} wrote. */
    public static @Nullable Checksum read(ByteSource source) {
        ChecksumAlgorithm algorithm = ChecksumAlgorithm.read(source);
        return algorithm == null
                ? null
                : of(algorithm, source.raw(algorithm.valueBytes())).ofParts(source.count(Integer.MAX_VALUE));
    }

    public static void write(ByteSink sink, @Nullable Checksum checksum) {
        ChecksumAlgorithm.write(sink, checksum == null ? null : checksum.algorithm);
        if (checksum != null) {
            sink.raw(checksum.value()).varint(checksum.parts);
        }
    }

    /** Throws {@code BadDigest} if the client's value differs from this one. The client may omit the part count. */
    public void require(Checksum claimed) {
        if (!equals(claimed) && !ofParts(0).equals(claimed)) {
            throw S3Error.BAD_DIGEST.because("The " + claimed.algorithm + " that was sent, " + claimed
                    + ", does not match the " + algorithm + " of the data, " + this + ".");
        }
    }

    public ChecksumType type() {
        return parts == 0 ? ChecksumType.FULL_OBJECT : ChecksumType.COMPOSITE;
    }

    /** XORs the value with {@code pad}, which must be at least as long. */
    public Checksum xor(byte[] pad) {
        byte[] value = value();
        for (int i = 0; i < value.length; i++) {
            value[i] ^= pad[i];
        }
        return of(algorithm, value).ofParts(parts);
    }

    Checksum ofParts(int count) {
        return new Checksum(algorithm, base64, count);
    }

    byte[] value() {
        return Base64.getDecoder().decode(base64);
    }

    /** The value in the format of S3 responses. */
    @Override
    public String toString() {
        return parts == 0 ? base64 : base64 + "-" + parts;
    }
}
