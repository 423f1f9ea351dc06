package org.onefold.engine.internal.storage;

import org.onefold.engine.segment.Fingerprint;

/**
 * All that must be equal before two segments count as the same. SHA-1 alone is not enough: collisions are public.
 *
 * @param checksum see {@link KeyedChecksum}
 */
public record SegmentIdentity(int length, Fingerprint fingerprint, long checksum) {}
