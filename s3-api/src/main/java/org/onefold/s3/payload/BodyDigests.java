package org.onefold.s3.payload;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.checksum.Digest;
import org.onefold.s3.model.ETag;

/** Computes the ETag of the bytes that pass through it, and a checksum if one is wanted. Not thread-safe. */
public final class BodyDigests extends OutputStream {
    private final Digest md5 = ChecksumAlgorithm.MD5.start();
    private final @Nullable ChecksumAlgorithm algorithm;
    private final @Nullable Digest checksum;
    private final OutputStream out;
    private long total;

    public BodyDigests(@Nullable ChecksumAlgorithm algorithm, OutputStream out) {
        this.out = out;
        this.algorithm = algorithm;
        this.checksum = algorithm == null ? null : algorithm.start();
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
        total += length;
        md5.update(bytes, offset, length);
        if (checksum != null) {
            checksum.update(bytes, offset, length);
        }
    }

    /** Returns the digests. Call it only once. */
    public Result finish() {
        return new Result(
                total,
                ETag.of(md5.finish()),
                algorithm == null || checksum == null ? null : Checksum.of(algorithm, checksum.finish()));
    }

    /** The length and digests of a body. */
    public record Result(long length, ETag etag, @Nullable Checksum checksum) {}
}
