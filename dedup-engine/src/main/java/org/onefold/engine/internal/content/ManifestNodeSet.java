package org.onefold.engine.internal.content;

import java.nio.ByteBuffer;
import java.util.concurrent.ThreadLocalRandom;
import org.roaringbitmap.RoaringBitmap;

/**
 * An approximate set of manifest nodes, using a few bytes for each. It can have false positives, but every instance has
 * different ones, so a dead node survives only until the next reclaim round. Not thread-safe.
 */
public final class ManifestNodeSet {
    private final long multiplier = ThreadLocalRandom.current().nextLong() | 1;
    private final RoaringBitmap hashes = new RoaringBitmap();

    public void add(ManifestEntry.Node node) {
        hashes.add(hash(node.nameHigh()));
    }

    /** Whether the node with this catalog key may have been added. */
    public boolean mayContain(byte[] key) {
        return hashes.contains(hash(ByteBuffer.wrap(key).getLong()));
    }

    private int hash(long nameHigh) {
        return (int) ((nameHigh * multiplier) >>> Integer.SIZE);
    }
}
