package org.onefold.engine.resource;

import static org.onefold.engine.resource.SpillStore.BLOCK_BYTES;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.Internal;

/**
 * A queue of bytes for a request that waits for its client. It keeps at most the first and the last block itself, and
 * stores the others in its {@link SpillStore}. Not thread-safe.
 */
@Internal
public final class SpillBuffer implements AutoCloseable {
    private static final byte[] NONE = {};

    private final SpillStore store;
    private final Deque<SpillStore.Block> blocks = new ArrayDeque<>(0);
    private byte[] head = NONE;
    private int headStart;
    private int headEnd;
    private byte[] tail = NONE;
    private int tailEnd;

    SpillBuffer(SpillStore store) {
        this.store = store;
    }

    public long size() {
        return (long) blocks.size() * BLOCK_BYTES + (headEnd - headStart) + tailEnd;
    }

    /**
     * Appends the remaining bytes of {@code source}, and advances it past those that were taken.
     *
     * @throws StoreException if the temporary file is needed, and is full or fails
     */
    public void append(ByteBuffer source) {
        while (source.hasRemaining()) {
            if (tailEnd == BLOCK_BYTES) {
                blocks.add(store.put(tail));
                tail = NONE;
                tailEnd = 0;
            }
            int count = Math.min(source.remaining(), BLOCK_BYTES - tailEnd);
            if (tail.length < tailEnd + count) {
                tail = Arrays.copyOf(tail, Math.min(BLOCK_BYTES, Math.max(2 * tail.length, tailEnd + count)));
            }
            source.get(tail, tailEnd, count);
            tailEnd += count;
        }
    }

    /**
     * Moves the oldest bytes into an array, and returns their number: {@code length}, or all if there are fewer.
     *
     * @throws StoreException if the temporary file fails, or has changed a byte; the buffer is then of no further use
     */
    public int take(byte[] bytes, int offset, int length) {
        int total = (int) Math.min(length, size());
        for (int done = 0; done < total; ) {
            if (headStart == headEnd) {
                refillHead();
            }
            int count = Math.min(total - done, headEnd - headStart);
            System.arraycopy(head, headStart, bytes, offset + done, count);
            headStart += count;
            done += count;
        }
        if (headStart == headEnd) {
            head = NONE;
        }
        return total;
    }

    /**
     * Copies the oldest {@code count} bytes, or all if there are fewer, without removing them. {@code count} is at most
     * 8 KiB.
     */
    public byte[] peek(int count) {
        byte[] bytes = new byte[(int) Math.min(count, size())];
        int fromHead = Math.min(bytes.length, headEnd - headStart);
        if (fromHead > 0) {
            System.arraycopy(head, headStart, bytes, 0, fromHead);
        }
        System.arraycopy(
                blocks.isEmpty() ? tail : blocks.getFirst().read(), 0, bytes, fromHead, bytes.length - fromHead);
        return bytes;
    }

    private void refillHead() {
        if (blocks.isEmpty()) {
            head = tail;
            headEnd = tailEnd;
            tail = NONE;
            tailEnd = 0;
        } else {
            head = blocks.getFirst().read();
            headEnd = BLOCK_BYTES;
            blocks.removeFirst().free();
        }
        headStart = 0;
    }

    /** Discards all bytes. */
    public void clear() {
        while (!blocks.isEmpty()) {
            blocks.removeFirst().free();
        }
        head = NONE;
        tail = NONE;
        headStart = 0;
        headEnd = 0;
        tailEnd = 0;
    }

    @Override
    public void close() {
        clear();
    }
}
