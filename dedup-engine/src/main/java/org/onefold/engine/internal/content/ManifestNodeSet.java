package org.onefold.engine.internal.content;

import java.nio.ByteBuffer;
import java.util.concurrent.ThreadLocalRandom;
import org.roaringbitmap.RoaringBitmap;

/**
 * A set of manifest nodes in a few bytes each. It may claim a node that was never added, but each set errs on other
 * ones, so a dead node is only kept until the next round. Not thread-safe.
 */
public final class ManifestNodeSet {
    private final long multiplier = ThreadLocalRandom.current().nextLong() | 1;
    private final RoaringBitmap hashes = new RoaringBitmap();

    public void add(ManifestEntry.Node node) {
        hashes.add(hash(node.nameHigh()));
    }

    /** Takes a node's key in the catalog. */
    public boolean mayContain(byte[] key) {
        return hashes.contains(hash(ByteBuffer.wrap(key).getLong()));
    }

    private int hash(long nameHigh) {
        return (int) ((nameHigh * multiplier) >>> Integer.SIZE);
    }
}
