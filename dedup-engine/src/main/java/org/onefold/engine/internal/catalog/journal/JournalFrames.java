package org.onefold.engine.internal.catalog.journal;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.internal.base.pack.PackStore;

/**
 * The frames of one log or snapshot: length, a tag, body, checksum. The tag depends on the store, the file and the
 * offset, so a frame is recognised only where it was written, and never within a user's key.
 */
final class JournalFrames {
    private static final int HEAD_BYTES = 2 * Integer.BYTES;
    private static final int OVERHEAD_BYTES = HEAD_BYTES + Integer.BYTES;
    private static final int SEARCH_STEP_BYTES = 1 << 20;

    private final PackStore files;
    private final byte[] storeId;
    private final long number;

    JournalFrames(PackStore files, byte[] storeId, long number) {
        this.files = files;
        this.storeId = storeId;
        this.number = number;
    }

    static long bytesOf(byte[] body) {
        return (long) body.length + OVERHEAD_BYTES;
    }

    byte[] encode(long offset, byte[] body) {
        return new ByteSink(body.length + OVERHEAD_BYTES)
                .u32(body.length)
                .u32(tag(offset, body.length))
                .raw(body)
                .appendChecksum()
                .toBytes();
    }

    /** Returns the body of the frame at {@code offset}, or null if no copy has it intact. */
    byte @Nullable [] read(long offset, long fileBytes) {
        return JournalFiles.<byte[]>readFromAnyCopy(files, copy -> {
            ByteBuffer head = ByteBuffer.wrap(copy.read(number, offset, HEAD_BYTES));
            if (!isHead(head, 0, offset, fileBytes)) {
                return null;
            }
            ByteSource frame =
                    ByteSource.verifyChecksum("a frame", copy.read(number, offset, head.getInt(0) + OVERHEAD_BYTES));
            frame.skip(HEAD_BYTES);
            return frame.raw(frame.remaining());
        });
    }

    /**
     * Whether an intact frame lies after {@code offset}. That means damage, since a crash tears only the last frame.
     */
    boolean hasAnyAfter(long offset, long fileBytes) {
        for (long start = offset + 1; start + OVERHEAD_BYTES <= fileBytes; start += SEARCH_STEP_BYTES) {
            ByteBuffer bytes = ByteBuffer.wrap(
                    files.read(number, start, (int) Math.min(SEARCH_STEP_BYTES + HEAD_BYTES, fileBytes - start)));
            for (int at = 0; at + HEAD_BYTES <= bytes.capacity(); at++) {
                if (isHead(bytes, at, start + at, fileBytes) && read(start + at, fileBytes) != null) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isHead(ByteBuffer bytes, int at, long offset, long fileBytes) {
        int length = bytes.getInt(at);
        return length > 0
                && length <= fileBytes - offset - OVERHEAD_BYTES
                && bytes.getInt(at + Integer.BYTES) == tag(offset, length);
    }

    private int tag(long offset, int length) {
        var crc = new CRC32C();
        crc.update(
                new ByteSink().raw(storeId).u64(number).u64(offset).u32(length).toBytes());
        return (int) crc.getValue();
    }
}
