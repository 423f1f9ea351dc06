package org.onefold.s3.push;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.Slice;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.checksum.ChecksumType;
import org.onefold.s3.checksum.Digest;
import org.onefold.s3.checksum.MultipartChecksum;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.ByteRange;
import org.onefold.s3.model.ETag;
import org.onefold.s3.model.PartNumber;
import org.onefold.s3.payload.BodyDigests;
import org.onefold.s3.store.ObjectPart;

/** Computes the ETag and the checksums that a stream would have got if it had been uploaded in parts. Not thread-safe. */
final class PartDigests {
    private final RecipeHeader header;
    private final long length;
    private final List<PartSize> sizes;
    private final @Nullable ChecksumAlgorithm algorithm;
    private final @Nullable Digest whole;
    private final List<BodyDigests.Result> finishedParts = new ArrayList<>();
    private BodyDigests currentPart;
    private long currentPartBytes;

    PartDigests(RecipeHeader header, long length) {
        this.header = header;
        this.length = length;
        this.sizes = header.parts().isEmpty() ? List.of(new PartSize(new PartNumber(1), length)) : header.parts();
        Checksum checksum = header.checksum();
        this.algorithm = checksum == null ? null : checksum.algorithm();
        this.whole = checksum != null && checksum.type() == ChecksumType.FULL_OBJECT && sizes.size() > 1
                ? checksum.algorithm().start()
                : null;
        this.currentPart = new BodyDigests(algorithm, OutputStream.nullOutputStream());
        if (sizes.stream().mapToLong(PartSize::length).sum() != length
                || IntStream.range(1, sizes.size())
                        .anyMatch(i -> sizes.get(i).number().value()
                                <= sizes.get(i - 1).number().value())) {
            throw S3Error.INVALID_REQUEST.because("The parts must be in order, and add up to the object.");
        }
    }

    /** Adds the next bytes. The total must not exceed the object's length. */
    void add(Slice bytes) throws IOException {
        if (whole != null) {
            whole.update(bytes.array(), bytes.offset(), bytes.length());
        }
        for (int at = 0; at < bytes.length(); ) {
            int count = (int) Math.min(
                    bytes.length() - at, sizes.get(finishedParts.size()).length() - currentPartBytes);
            currentPart.write(bytes.array(), bytes.offset() + at, count);
            currentPartBytes += count;
            at += count;
            if (at < bytes.length()) {
                endPart();
            }
        }
    }

    private void endPart() {
        finishedParts.add(currentPart.finish());
        currentPart = new BodyDigests(algorithm, OutputStream.nullOutputStream());
        currentPartBytes = 0;
    }

    /** Throws if the ETag or checksum differs from the one in the recipe's header. */
    BodyDigests.Result finish() {
        while (finishedParts.size() < sizes.size()) {
            endPart();
        }
        ETag etag = header.parts().isEmpty()
                ? finishedParts.get(0).etag()
                : ETag.ofParts(
                        finishedParts.stream().map(BodyDigests.Result::etag).toList());
        if (header.etag() != null && !etag.equals(header.etag())) {
            throw S3Error.BAD_DIGEST.because("The bytes have the ETag " + etag + ", and not " + header.etag() + ".");
        }
        Checksum claimed = header.checksum();
        if (claimed != null && !checksum(claimed).equals(claimed)) {
            throw S3Error.BAD_DIGEST.because("The bytes do not have the " + algorithm + " " + claimed + ".");
        }
        return new BodyDigests.Result(length, etag, claimed);
    }

    private Checksum checksum(Checksum claimed) {
        if (claimed.type() == ChecksumType.COMPOSITE) {
            return new MultipartChecksum(claimed.algorithm(), claimed.type())
                    .of(finishedParts, part -> requireNonNull(part.checksum()), BodyDigests.Result::length);
        }
        return whole == null
                ? requireNonNull(finishedParts.get(0).checksum())
                : Checksum.of(claimed.algorithm(), whole.finish());
    }

    List<ObjectPart> parts() {
        List<ObjectPart> parts = new ArrayList<>();
        long offset = 0;
        for (PartSize size : header.parts()) {
            parts.add(new ObjectPart(
                    size.number(),
                    new ByteRange(offset, size.length()),
                    finishedParts.get(parts.size()).checksum()));
            offset += size.length();
        }
        return parts;
    }
}
