package org.onefold.s3.push;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.Slice;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.checksum.Digest;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.payload.BodyDigests;
import org.onefold.s3.store.ObjectPart;

/**
 * Executes a recipe. The bytes that it references are read, hashed and stored like those of any upload, so a
 * fingerprint that resolves to the wrong bytes fails the recipe and never produces a wrong object. Not thread-safe.
 */
public final class RecipeExecutor {
    private final RecipeReader recipe;
    private final DataSource dataSource;
    private final long length;
    private final PartDigests digests;
    private Digest unchecked = ChecksumAlgorithm.SHA256.start();
    private long doneBytes;
    private long checkedBytes;
    private @Nullable Checksum wholeObjectChecksum;

    /** Throws if the recipe's header does not fit an object of {@code length} bytes. */
    public RecipeExecutor(RecipeReader recipe, DataSource dataSource, long length) {
        this.recipe = recipe;
        this.dataSource = dataSource;
        this.length = length;
        this.digests = new PartDigests(recipe.header(), length);
    }

    /**
     * Writes the bytes of the steps that have arrived. Returns null until the whole object is written and every hash
     * has been verified.
     */
    public BodyDigests.@Nullable Result writeTo(OutputStream out) throws IOException {
        for (RecipeStep step = recipe.next(); !(step instanceof RecipeStep.End); step = recipe.next()) {
            if (step == null) {
                return null;
            } else if (step instanceof RecipeStep.Check check) {
                check(check.sha256());
            } else {
                Slice bytes = bytesOf(step);
                doneBytes += bytes.length();
                if (doneBytes > length) {
                    throw wrongLength();
                }
                unchecked.update(bytes.array(), bytes.offset(), bytes.length());
                digests.add(bytes);
                out.write(bytes.array(), bytes.offset(), bytes.length());
            }
        }
        if (checkedBytes != length) {
            throw wrongLength();
        }
        BodyDigests.Result result = digests.finish();
        return recipe.header().etag() == null
                ? new BodyDigests.Result(length, result.etag(), wholeObjectChecksum)
                : result;
    }

    /** The object's parts. Call it after all bytes have been written. */
    public List<ObjectPart> parts() {
        return digests.parts();
    }

    private Slice bytesOf(RecipeStep step) {
        if (step instanceof RecipeStep.Literal literal) {
            return literal.bytes();
        }
        byte[] bytes = step instanceof RecipeStep.CopyFromBase copy
                ? dataSource.readBaseRange(copy.offset(), copy.length())
                : dataSource.readSegment(((RecipeStep.KnownSegment) step).segment());
        if (bytes == null) {
            throw S3Error.OPERATION_ABORTED.because(
                    "The bucket lacks some of the data that the recipe references. Send the offer again.");
        }
        return Slice.of(bytes);
    }

    private void check(Slice claimed) {
        byte[] sha256 = unchecked.finish();
        if (!claimed.contentEquals(sha256)) {
            throw S3Error.BAD_DIGEST.because("The bytes that the recipe references do not match its SHA-256.");
        }
        wholeObjectChecksum = checkedBytes == 0 ? Checksum.of(ChecksumAlgorithm.SHA256, sha256) : null;
        checkedBytes = doneBytes;
        unchecked = ChecksumAlgorithm.SHA256.start();
    }

    private S3Exception wrongLength() {
        return S3Error.INCOMPLETE_BODY.because(
                "The recipe does not produce and check exactly the " + length + " bytes that were declared.");
    }

    /**
     * Reads the existing data that a recipe references. Each method returns null both for data that does not exist and
     * for data that the caller may not read.
     */
    public interface DataSource {
        byte @Nullable [] readSegment(SegmentDigest segment);

        byte @Nullable [] readBaseRange(long offset, int length);
    }
}
