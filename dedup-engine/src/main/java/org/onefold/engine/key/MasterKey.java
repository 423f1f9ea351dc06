package org.onefold.engine.key;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.internal.codec.crypto.Sealer;

/** The operator's 256-bit key. It encrypts only the store's own secret, so it can be changed without rewriting data. */
public final class MasterKey {
    public static final int BYTES = 32;

    private final Sealer sealer;

    /**
     * Copies the key, which must be random bytes and not a password.
     *
     * @throws IllegalArgumentException unless there are {@link #BYTES} of them
     */
    public MasterKey(byte[] key) {
        if (key.length != BYTES) {
            throw new IllegalArgumentException("a master key has " + BYTES + " bytes, not " + key.length);
        }
        sealer = Sealer.of(key);
    }

    @Internal
    public byte[] wrap(byte[] secret) {
        return sealer.seal(Slice.of(secret)).copy();
    }

    /** Decrypts a wrapped secret. Returns null if a different key wrapped it. */
    @Internal
    public byte @Nullable [] unwrap(byte[] wrapped) {
        try {
            return sealer.open("the store's secret", Slice.of(wrapped)).copy();
        } catch (DamagedException e) {
            return null;
        }
    }
}
