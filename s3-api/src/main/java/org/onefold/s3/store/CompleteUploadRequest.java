package org.onefold.s3.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Manifest;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.checksum.ChecksumType;
import org.onefold.s3.checksum.MultipartChecksum;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.ETag;
import org.onefold.s3.model.PartNumber;
import org.onefold.s3.model.S3Limits;

/**
 * A CompleteMultipartUpload request: the list of parts, and the expected checksum, checksum type and size of the
 * object. Each expected value is null if it was not sent.
 */
public record CompleteUploadRequest(
        List<CompleteUploadRequest.CompletedPart> parts,
        @Nullable Checksum checksum,
        @Nullable ChecksumType type,
        @Nullable Long size) {

    public CompleteUploadRequest {
        if (parts.isEmpty()) {
            throw S3Error.MALFORMED_XML.because("CompleteMultipartUpload must list at least one part.");
        }
        for (int i = 1; i < parts.size(); i++) {
            if (parts.get(i).number.value() <= parts.get(i - 1).number.value()) {
                throw S3Error.INVALID_PART_ORDER.because(
                        "The parts must be listed in ascending order of their numbers.");
            }
        }
    }

    /** For SSE-C parts whose checksums cannot be unmasked. Their ETags still have to match. */
    CompleteUploadRequest withoutPartChecksums() {
        return new CompleteUploadRequest(
                parts.stream()
                        .map(part -> new CompletedPart(part.number, part.etag, null))
                        .toList(),
                checksum,
                type,
                size);
    }

    /** Returns the uploaded parts that the request lists, after checking their ETags, checksums and sizes. */
    List<UploadedPart> selectParts(List<UploadedPart> uploaded) {
        Map<PartNumber, UploadedPart> byNumber =
                uploaded.stream().collect(Collectors.toMap(UploadedPart::number, part -> part));
        List<UploadedPart> selected = parts.stream()
                .map(named -> named.match(byNumber.get(named.number)))
                .toList();
        for (UploadedPart part : selected.subList(0, selected.size() - 1)) {
            if (part.body().length() < S3Limits.MIN_PART_BYTES) {
                throw S3Error.ENTITY_TOO_SMALL
                        .because("Part " + part.number() + " is under 5 MiB, which only the last part may be.")
                        .detail("PartNumber", part.number())
                        .detail("ProposedSize", part.body().length())
                        .detail("MinSizeAllowed", S3Limits.MIN_PART_BYTES);
            }
        }
        return selected;
    }

    /** Builds the object's body, and throws if it does not match the values that the client expects. */
    ObjectBody body(PendingUpload upload, List<UploadedPart> selected, Manifest manifest) {
        long length = selected.stream().mapToLong(part -> part.body().length()).sum();
        if (size != null && size != length) {
            throw S3Error.INVALID_REQUEST.because(
                    "x-amz-mp-object-size is " + size + ", but the parts hold " + length + " bytes.");
        }
        MultipartChecksum scheme = upload.checksum();
        if (scheme != null && type != null && type != scheme.type()) {
            throw S3Error.BAD_DIGEST.because("The upload was created with the checksum type " + scheme.type() + ".");
        }
        MultipartChecksum used = scheme != null ? scheme : inferScheme(selected);
        Checksum whole = used == null
                ? null
                : used.<UploadedPart>of(
                        selected,
                        part -> requireNonNull(part.checksum(used.algorithm())),
                        part -> part.body().length());
        if (whole != null && checksum != null) {
            whole.require(checksum);
        }
        return new ObjectBody(
                manifest,
                length,
                ETag.ofParts(selected.stream().map(part -> part.body().etag()).toList()),
                whole,
                DedupState.of(
                        selected.stream().map(part -> part.body().dedupState()).toList(), manifest));
    }

    /**
     * Chooses the checksum for an upload created without an algorithm. Throws if the requested checksum or type cannot
     * be computed.
     */
    private @Nullable MultipartChecksum inferScheme(List<UploadedPart> selected) {
        if (checksum != null) {
            return schemeOfParts(checksum.algorithm(), requireNonNullElse(type, checksum.type()), selected);
        } else if (type == ChecksumType.COMPOSITE) {
            Checksum first = selected.get(0).body().checksum();
            return schemeOfParts(first == null ? ChecksumAlgorithm.DEFAULT : first.algorithm(), type, selected);
        }
        return selected.stream().allMatch(part -> part.checksum(ChecksumAlgorithm.DEFAULT) != null)
                ? new MultipartChecksum(ChecksumAlgorithm.DEFAULT, ChecksumType.FULL_OBJECT)
                : null;
    }

    private static MultipartChecksum schemeOfParts(
            ChecksumAlgorithm algorithm, ChecksumType wanted, List<UploadedPart> selected) {
        for (UploadedPart part : selected) {
            if (part.checksum(algorithm) == null) {
                throw S3Error.INVALID_REQUEST.because("The object's " + algorithm + " cannot be checked, since part "
                        + part.number() + " has none. Name the algorithm when creating the upload.");
            }
        }
        return new MultipartChecksum(algorithm, wanted);
    }

    /** Whether the object consists of these parts. */
    boolean matches(StoredObject object) {
        return object.etag()
                .equals(ETag.ofParts(parts.stream().map(CompletedPart::etag).toList()));
    }

    /** A part as the client lists it in the request. */
    public record CompletedPart(
            PartNumber number, ETag etag, @Nullable Checksum checksum) {
        /** The error for a listed part that does not match an uploaded one. */
        public static S3Exception invalid(PartNumber number, String problem) {
            return S3Error.INVALID_PART
                    .because("Part " + number + " " + problem + ".")
                    .detail("PartNumber", number);
        }

        private UploadedPart match(@Nullable UploadedPart part) {
            if (part == null) {
                throw invalid(number, "was not uploaded");
            } else if (!part.body().etag().equals(etag)) {
                throw invalid(number, "has a different ETag");
            } else if (checksum != null && !checksum.equals(part.checksum(checksum.algorithm()))) {
                throw invalid(number, "has a different checksum");
            }
            return part;
        }
    }
}
