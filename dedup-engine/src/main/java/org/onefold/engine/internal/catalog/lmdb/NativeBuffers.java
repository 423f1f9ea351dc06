package org.onefold.engine.internal.catalog.lmdb;

import java.nio.ByteBuffer;

/** Two reusable direct buffers per thread. LMDB accepts only direct buffers, which are slow to allocate and to free. */
public final class NativeBuffers {
    private static final int KEY_BYTES = 512;
    private static final ThreadLocal<NativeBuffers> PER_THREAD = ThreadLocal.withInitial(NativeBuffers::new);

    private final ByteBuffer key = ByteBuffer.allocateDirect(KEY_BYTES);
    private ByteBuffer value = ByteBuffer.allocateDirect(64);

    private NativeBuffers() {}

    /** Copies a key into a direct buffer that is valid until this thread's next call. */
    public static ByteBuffer key(byte[] bytes) {
        return PER_THREAD.get().key.clear().put(bytes).flip();
    }

    /** Copies a value into a direct buffer that is valid until this thread's next call. */
    public static ByteBuffer value(byte[] bytes) {
        NativeBuffers buffers = PER_THREAD.get();
        if (buffers.value.capacity() < bytes.length) {
            buffers.value = ByteBuffer.allocateDirect(Math.max(bytes.length, 2 * buffers.value.capacity()));
        }
        return buffers.value.clear().put(bytes).flip();
    }

    /** Copies a buffer that LMDB returned, which points into its map. */
    public static byte[] copy(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(buffer.position(), bytes);
        return bytes;
    }
}
