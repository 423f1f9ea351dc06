package org.onefold.cluster.bucket;

import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Sends a spool's new bytes as pieces, and merges the small ones at the pack's end. Not thread-safe. */
final class FragmentWriter {
    /** A piece of this size is never sent again. */
    private static final int LARGE_BYTES = 4 << 20;

    private static final int MAX_SMALL_PIECES = 64;

    private final BucketConnection bucket;
    private final String folder;
    private final SpoolFile spool;
    private final PackFragments pieces = new PackFragments();

    /** The last PUT, if it failed. It may have arrived, or may yet. */
    private @Nullable PackFragment doubtful;

    /** Of the bytes from {@link #settled} to {@link #sent}, as they were sent. */
    private final CRC32C smallPieces = new CRC32C();

    private long settled;
    private volatile long sent;
    private boolean truncated;

    FragmentWriter(BucketConnection bucket, String folder, SpoolFile spool) {
        this.bucket = bucket;
        this.folder = folder;
        this.spool = spool;
    }

    /** Any thread may ask. */
    long sent() {
        return sent;
    }

    void truncate(long length) {
        if (length < sent) {
            sent = length;
            truncated = true;
            settle();
        }
    }

    /** Makes the bucket hold exactly the first {@code length} bytes. After a failure it may be called again. */
    void sendUpTo(long length) {
        while (sent < length
                || truncated
                || doubtful != null
                || pieces.byStart().isEmpty()) {
            send(smallCount() >= MAX_SMALL_PIECES || length - settled >= LARGE_BYTES ? settled : sent, length);
        }
    }

    void mergeSmallPieces() {
        if (smallCount() > 1 && doubtful == null && !truncated) {
            send(settled, sent);
        }
    }

    private int smallCount() {
        return pieces.byStart().tailMap(settled).size();
    }

    private void send(long start, long end) {
        byte[] bytes = spool.in.read(start, (int) Math.min(end - start, BucketRequests.MAX_BODY_BYTES));
        int again = (int) (sent - start);
        var crc = new CRC32C();
        crc.update(bytes, 0, again);
        if (again > 0 && crc.getValue() != smallPieces.getValue()) {
            // The local disk has changed them, so the small pieces are the only good copy.
            settle();
            return;
        }
        var piece = new PackFragment(folder + bucket.newPieceName(start), start, bytes.length);
        PackFragment earlier = doubtful;
        doubtful = piece;
        bucket.objects.put(piece.key(), bytes);
        doubtful = null;
        truncated = false;
        sent = piece.end();
        smallPieces.update(bytes, again, bytes.length - again);
        if (sent - settled >= LARGE_BYTES) {
            settle();
        }
        pieces.add(piece).forEach(bucket::discard);
        if (earlier != null) {
            bucket.discard(earlier);
        }
    }

    private void settle() {
        settled = sent;
        smallPieces.reset();
    }
}
