package org.onefold.cluster.bucket;

import java.util.Arrays;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Reads pieces by ranges of whole blocks, and further ahead for a reader that goes through them in order. */
final class CachedReads {
    private static final int BLOCKS_AHEAD = 8;

    /** Bounds the memory of the ranges on their way. */
    private static final int MAX_REQUESTS = 16;

    private final BucketRequests objects;
    private final BlockCache cache;
    private final Semaphore requests = new Semaphore(MAX_REQUESTS, true);

    CachedReads(BucketRequests objects, BlockCache cache) {
        this.objects = objects;
        this.cache = cache;
    }

    /** At least one of the bytes, and at most {@code max}; null if the piece is gone. */
    byte @Nullable [] readSome(PackFragment piece, long offset, int max) {
        long index = offset / BlockCache.BLOCK_BYTES;
        int within = (int) (offset % BlockCache.BLOCK_BYTES);
        byte[] cached = cache.read(block(piece, index), within, Math.min(max, BlockCache.BLOCK_BYTES - within));
        if (cached != null) {
            return cached;
        }
        requests.acquireUninterruptibly();
        try {
            byte[] fetched = fetch(piece, index, (long) within + max);
            return fetched == null
                    ? null
                    : Arrays.copyOfRange(fetched, within, (int) Math.min(fetched.length, (long) within + max));
        } finally {
            requests.release();
        }
    }

    private byte @Nullable [] fetch(PackFragment piece, long first, long neededBytes) {
        boolean inOrder = cache.has(block(piece, first - 1));
        int blocks = 1;
        while (blocks < BLOCKS_AHEAD
                && (inOrder || (long) blocks * BlockCache.BLOCK_BYTES < neededBytes)
                && !cache.has(block(piece, first + blocks))) {
            blocks++;
        }
        long start = first * BlockCache.BLOCK_BYTES;
        byte[] bytes = objects.get(piece.key(), piece.bytes(), start, (int)
                Math.min((long) blocks * BlockCache.BLOCK_BYTES, piece.bytes() - start));
        for (int at = 0; bytes != null && at < bytes.length; at += BlockCache.BLOCK_BYTES) {
            cache.put(
                    block(piece, first + at / BlockCache.BLOCK_BYTES),
                    bytes,
                    at,
                    Math.min(BlockCache.BLOCK_BYTES, bytes.length - at));
        }
        return bytes;
    }

    private static BlockCache.Block block(PackFragment piece, long index) {
        return new BlockCache.Block(piece.key(), index);
    }

    void forget() {
        cache.clear();
    }
}
