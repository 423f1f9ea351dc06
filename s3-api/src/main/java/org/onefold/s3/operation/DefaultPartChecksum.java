package org.onefold.s3.operation;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.checksum.Digest;
import org.onefold.s3.store.PendingUpload;

/** Computes a part's CRC64NVME, if its upload needs one. Not thread-safe. */
final class DefaultPartChecksum {
    private final @Nullable Digest digest;

    DefaultPartChecksum(PendingUpload upload) {
        // An SSE-C upload can be completed without its key, and therefore without a checksum.
        boolean needed =
                upload.checksum() == null && !upload.attributes().encryption().isSseC();
        this.digest = needed ? ChecksumAlgorithm.DEFAULT.start() : null;
    }

    /** The stream to write the part's bytes to. It passes them on to {@code out}. */
    OutputStream wrap(OutputStream out) {
        Digest crc = digest;
        return crc == null
                ? out
                : new OutputStream() {
                    @Override
                    public void write(int value) throws IOException {
                        write(new byte[] {(byte) value}, 0, 1);
                    }

                    @Override
                    public void write(byte[] bytes, int offset, int length) throws IOException {
                        out.write(bytes, offset, length);
                        crc.update(bytes, offset, length);
                    }
                };
    }

    /** Call it once, after all bytes are written. */
    @Nullable
    Checksum finish() {
        return digest == null ? null : Checksum.of(ChecksumAlgorithm.DEFAULT, digest.finish());
    }
}
