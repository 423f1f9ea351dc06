package org.onefold.cluster.bucket;

import java.util.Arrays;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Reads pack fragments through the block cache. It fetches whole blocks, and reads ahead for sequential readers. */
final class FragmentReader {
    private static final int READ_AHEAD_BLOCKS = 8;

    /** Bounds the memory used by requests in flight. */
    private static final int MAX_REQUESTS = 16;

    private final BucketRequests requests;
    private final BlockCache cache;
    private final Semaphore permits = new Semaphore(MAX_REQUESTS, true);

    FragmentReader(BucketRequests requests, BlockCache cache) {
        this.requests = requests;
        this.cache = cache;
    }

    /** Returns between 1 and {@code max} bytes from {@code offset}, or null if the fragment no longer exists. */
    byte @Nullable [] readSome(PackFragment fragment, long offset, int max) {
        long index = offset / BlockCache.BLOCK_BYTES;
        int within = (int) (offset % BlockCache.BLOCK_BYTES);
        byte[] cached = cache.read(block(fragment, index), within, Math.min(max, BlockCache.BLOCK_BYTES - within));
        if (cached != null) {
            return cached;
        }
        permits.acquireUninterruptibly();
        try {
            byte[] fetched = fetch(fragment, index, (long) within + max);
            return fetched == null
                    ? null
                    : Arrays.copyOfRange(fetched, within, (int) Math.min(fetched.length, (long) within + max));
        } finally {
            permits.release();
        }
    }

    private byte @Nullable [] fetch(PackFragment fragment, long first, long neededBytes) {
        boolean isSequential = cache.has(block(fragment, first - 1));
        int blocks = 1;
        while (blocks < READ_AHEAD_BLOCKS
                && (isSequential || (long) blocks * BlockCache.BLOCK_BYTES < neededBytes)
                && !cache.has(block(fragment, first + blocks))) {
            blocks++;
        }
        long start = first * BlockCache.BLOCK_BYTES;
        byte[] bytes = requests.get(fragment.key(), fragment.bytes(), start, (int)
                Math.min((long) blocks * BlockCache.BLOCK_BYTES, fragment.bytes() - start));
        for (int at = 0; bytes != null && at < bytes.length; at += BlockCache.BLOCK_BYTES) {
            cache.put(
                    block(fragment, first + at / BlockCache.BLOCK_BYTES),
                    bytes,
                    at,
                    Math.min(BlockCache.BLOCK_BYTES, bytes.length - at));
        }
        return bytes;
    }

    private static BlockCache.Block block(PackFragment fragment, long index) {
        return new BlockCache.Block(fragment.key(), index);
    }

    void clearCache() {
        cache.clear();
    }
}
