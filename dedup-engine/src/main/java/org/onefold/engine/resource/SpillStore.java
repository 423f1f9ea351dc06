package org.onefold.engine.resource;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.internal.base.ObjectPool;
import org.onefold.engine.internal.base.disk.TemporaryBlockFile;

/**
 * Keeps the blocks of {@link SpillBuffer}s: on the heap up to a limit, and beyond that in a temporary file. It never
 * waits for memory. Thread-safe.
 *
 * <p>Blocks in the file are encrypted and authenticated under a key that exists only in memory. So an encrypted store
 * leaves no clear text on its disk, and a disk that changes a byte fails the request instead of changing its object.
 */
@Internal
public final class SpillStore implements AutoCloseable {
    static final int BLOCK_BYTES = 8 << 10;

    private static final int KEY_BYTES = 32;
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BYTES = 16;

    private final Path path;
    private final Semaphore heapBlocks;
    private final long maxFileBytes;
    private final TemporaryBlockFile file;
    private final SecretKeySpec key;
    private final AtomicLong nonces = new AtomicLong();
    private final ObjectPool<Cipher> ciphers =
            new ObjectPool<>(Runtime.getRuntime().availableProcessors(), SpillStore::newCipher);

    public SpillStore(Path path, long maxHeapBytes, long maxFileBytes) {
        this.path = path;
        this.heapBlocks = new Semaphore((int) Math.min(Integer.MAX_VALUE, maxHeapBytes / BLOCK_BYTES));
        this.maxFileBytes = maxFileBytes;
        this.file = new TemporaryBlockFile(path, BLOCK_BYTES + TAG_BYTES);
        byte[] secret = new byte[KEY_BYTES];
        new SecureRandom().nextBytes(secret);
        this.key = new SecretKeySpec(secret, "AES");
    }

    public SpillBuffer newBuffer() {
        return new SpillBuffer(this);
    }

    /** How much of the temporary file is in use. */
    public long fileBytes() {
        return file.usedBytes();
    }

    /** Stores a block, taking ownership of its array, which has {@link #BLOCK_BYTES} bytes. */
    Block put(byte[] bytes) {
        if (heapBlocks.tryAcquire()) {
            return new HeapBlock(bytes);
        }
        if (file.usedBytes() >= maxFileBytes) {
            throw new UnavailableException(
                    path.toString(),
                    "the data buffered for slow clients has reached the limit of " + maxFileBytes + " bytes",
                    null);
        }
        long nonce = nonces.incrementAndGet();
        return new FileBlock(file.put(crypt(Cipher.ENCRYPT_MODE, nonce, bytes)), nonce);
    }

    private byte[] crypt(int mode, long nonce, byte[] input) {
        var parameters = new GCMParameterSpec(
                TAG_BYTES * Byte.SIZE,
                ByteBuffer.allocate(NONCE_BYTES).putLong(nonce).array());
        return ciphers.use(cipher -> {
            try {
                cipher.init(mode, key, parameters);
                return cipher.doFinal(input);
            } catch (AEADBadTagException e) {
                throw new StoreException("the temporary file " + path + " returned other bytes than were written", e);
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException("AES-GCM failed", e);
            }
        });
    }

    private static Cipher newCipher() {
        try {
            return Cipher.getInstance("AES/GCM/NoPadding");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has AES-GCM", e);
        }
    }

    @Override
    public void close() {
        file.close();
    }

    /** A stored block. Free it exactly once. */
    interface Block {
        byte[] read();

        void free();
    }

    private final class HeapBlock implements Block {
        private final byte[] bytes;

        HeapBlock(byte[] bytes) {
            this.bytes = bytes;
        }

        @Override
        public byte[] read() {
            return bytes;
        }

        @Override
        public void free() {
            heapBlocks.release();
        }
    }

    private final class FileBlock implements Block {
        private final int slot;
        private final long nonce;

        FileBlock(int slot, long nonce) {
            this.slot = slot;
            this.nonce = nonce;
        }

        @Override
        public byte[] read() {
            return crypt(Cipher.DECRYPT_MODE, nonce, file.get(slot));
        }

        @Override
        public void free() {
            file.free(slot);
        }
    }
}
