package org.onefold.cluster.bucket;

import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Uploads a spool file's new bytes as pack fragments, and merges the small fragments at the end of the pack. Not
 * thread-safe.
 */
final class FragmentWriter {
    /** A fragment of at least this size is never merged again. */
    private static final int FINAL_FRAGMENT_BYTES = 4 << 20;

    private static final int MAX_SMALL_FRAGMENTS = 64;

    private final BucketConnection bucket;
    private final String folder;
    private final SpoolFile spool;
    private final PackFragments fragments = new PackFragments();

    /** The fragment of the last PUT, if that failed. It may have been stored, or may still arrive. */
    private @Nullable PackFragment unconfirmed;

    /** The checksum of the bytes from {@link #settled} to {@link #sent}, as they were uploaded. */
    private final CRC32C unsettledChecksum = new CRC32C();

    /** The bytes before this offset are never uploaded again. */
    private long settled;

    private volatile long sent;
    private boolean truncated;

    FragmentWriter(BucketConnection bucket, String folder, SpoolFile spool) {
        this.bucket = bucket;
        this.folder = folder;
        this.spool = spool;
    }

    /** Returns how many bytes have been uploaded. Any thread may call this. */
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
                || unconfirmed != null
                || fragments.byStart().isEmpty()) {
            send(
                    smallCount() >= MAX_SMALL_FRAGMENTS || length - settled >= FINAL_FRAGMENT_BYTES ? settled : sent,
                    length);
        }
    }

    void mergeSmallFragments() {
        if (smallCount() > 1 && unconfirmed == null && !truncated) {
            send(settled, sent);
        }
    }

    private int smallCount() {
        return fragments.byStart().tailMap(settled).size();
    }

    private void send(long start, long end) {
        byte[] bytes = spool.in.read(start, (int) Math.min(end - start, BucketRequests.MAX_BODY_BYTES));
        int resentBytes = (int) (sent - start);
        var crc = new CRC32C();
        crc.update(bytes, 0, resentBytes);
        if (resentBytes > 0 && crc.getValue() != unsettledChecksum.getValue()) {
            // The local disk has corrupted these bytes, so the small fragments are the only good copy.
            settle();
            return;
        }
        var fragment = new PackFragment(folder + bucket.newFragmentName(start), start, bytes.length);
        PackFragment earlier = unconfirmed;
        unconfirmed = fragment;
        bucket.requests.put(fragment.key(), bytes);
        unconfirmed = null;
        truncated = false;
        sent = fragment.end();
        unsettledChecksum.update(bytes, resentBytes, bytes.length - resentBytes);
        if (sent - settled >= FINAL_FRAGMENT_BYTES) {
            settle();
        }
        fragments.add(fragment).forEach(bucket::deleteInBackground);
        if (earlier != null) {
            bucket.deleteInBackground(earlier);
        }
    }

    private void settle() {
        settled = sent;
        unsettledChecksum.reset();
    }
}
