package org.onefold.engine.internal.dedup.index;

import java.nio.ByteBuffer;
import org.onefold.engine.internal.base.HashMixer;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.segment.Fingerprint;

/**
 * The index's 48-bit keys. They are salted with the store's secret and the domain, so that nobody can crowd one part of
 * the index, and one domain's keys equal another's only by chance.
 */
final class IndexKeys {
    static final int BITS = 48;

    private static final long KIND_MASK = 3;
    private static final long FEATURE = 2;

    private final long salt;

    IndexKeys(Descriptor descriptor) {
        salt = ByteBuffer.wrap(descriptor.key("index")).getLong();
    }

    long of(long domain, Fingerprint fingerprint) {
        return key(domain, fingerprint.head()) & ~KIND_MASK;
    }

    /** The key of a feature in plain segments. The next key is that of the same feature in deltas. */
    long ofFeature(long domain, long feature) {
        return (key(domain, feature) & ~KIND_MASK) | FEATURE;
    }

    /**
     * Whether this is a feature's key, which maps to the newest segment only. A fingerprint's key maps to all matches.
     */
    static boolean isFeatureKey(long key) {
        return (key & FEATURE) != 0;
    }

    private long key(long domain, long value) {
        return HashMixer.mix(HashMixer.mix(salt + domain) ^ value) >>> (Long.SIZE - BITS);
    }
}
