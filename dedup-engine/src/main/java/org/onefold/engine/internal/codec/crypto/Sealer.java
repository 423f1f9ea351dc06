package org.onefold.engine.internal.codec.crypto;

import org.onefold.engine.bytes.Slice;

/** Encrypts and authenticates short messages, or leaves them as they are. Thread-safe. */
public interface Sealer {
    /** For a store without encryption. */
    Sealer NONE = new Sealer() {
        @Override
        public Slice seal(Slice message) {
            return message;
        }

        @Override
        public Slice open(String what, Slice sealed) {
            return sealed;
        }

        @Override
        public int overheadBytes() {
            return 0;
        }
    };

    /** AES-256-GCM under keys derived from 32 secret bytes. */
    static Sealer of(byte[] key) {
        return new GcmSealer(key);
    }

    Slice seal(Slice message);

    /**
     * Undoes {@link #seal}.
     *
     * @throws DamagedException if it was changed, or sealed under another key
     */
    Slice open(String what, Slice sealed);

    int overheadBytes();
}
