package org.onefold.s3.checksum;

import java.io.OutputStream;

/** A checksum being computed. Not thread-safe. */
public interface Digest {
    void update(byte[] bytes, int offset, int length);

    /** The value as S3 sends it, most significant byte first. Call it once. */
    byte[] finish();

    /** Returns a stream that updates this digest. */
    default OutputStream asStream() {
        return new OutputStream() {
            @Override
            public void write(int value) {
                update(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                update(bytes, offset, length);
            }
        };
    }
}
