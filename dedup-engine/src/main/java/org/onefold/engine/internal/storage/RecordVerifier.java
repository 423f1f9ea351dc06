package org.onefold.engine.internal.storage;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Predicate;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.base.ScratchBuffer;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.segment.SegmentSet;

/**
 * Reads stored records back before new data comes to depend on them. It checks each record's checksum and decodes
 * nothing. Thread-safe.
 *
 * <p>On a local disk every upload checks again, which costs little beside hashing the same bytes. In an S3 store a
 * check is a download, and that store guards its own bytes, so a check stays valid there for some days.
 */
public final class RecordVerifier {
    private static final Duration REMOTE_VALIDITY = Duration.ofDays(7);

    private final Descriptor descriptor;
    private final PackStore packs;
    private final SegmentLocations locations;
    private final SegmentReader reader;
    private final Clock clock;
    private final boolean isRemote;
    private SegmentSet verifiedRemotely = new SegmentSet();
    private Instant expiry = Instant.MIN;

    public RecordVerifier(
            Descriptor descriptor, PackStore packs, SegmentLocations locations, SegmentReader reader, Clock clock) {
        this.descriptor = descriptor;
        this.packs = packs;
        this.locations = locations;
        this.reader = reader;
        this.clock = clock;
        this.isRemote = packs.copies().get(0).isRemote();
    }

    /**
     * Creates a predicate for one upload or one step of a job. It tests whether a pinned segment and its bases are
     * readable, and reads each of them only once. It is not thread-safe.
     */
    public Predicate<SegmentLocation> newSession() {
        return new Session();
    }

    private synchronized boolean wasVerifiedRemotely(long number) {
        Instant now = clock.instant();
        if (now.isAfter(expiry)) {
            verifiedRemotely = new SegmentSet();
            expiry = now.plus(REMOTE_VALIDITY);
        }
        return verifiedRemotely.contains(number);
    }

    private synchronized void recordVerifiedRemotely(long number) {
        verifiedRemotely.add(number);
    }

    private final class Session implements Predicate<SegmentLocation> {
        /**
         * One buffer per thread, so that an upload that is waiting for its client does not keep a segment-sized buffer.
         */
        private static final ThreadLocal<ScratchBuffer> MEMORY = ThreadLocal.withInitial(ScratchBuffer::new);

        private final SegmentSet verified = new SegmentSet();
        private long revalidatedPack;

        /**
         * Decrypting a record only to compare its header is slow. If the pack's header is right, the checksum is
         * enough.
         */
        private boolean checksumIsEnough;

        @Override
        public boolean test(SegmentLocation location) {
            long number = location.number();
            if (isRemote ? wasVerifiedRemotely(number) : verified.contains(number)) {
                return true;
            }
            SegmentLocation tried = location;
            while (!isReadable(tried)) {
                // Reclaim may have moved the record, or re-encoded it without its bases.
                SegmentLocation current = locations.find(number);
                if (current == null || current.position().equals(tried.position())) {
                    return false;
                }
                tried = current;
            }
            if (isRemote) {
                recordVerifiedRemotely(number);
            } else {
                verified.add(number);
            }
            return true;
        }

        private boolean isReadable(SegmentLocation location) {
            if (location.position().pack() != revalidatedPack) {
                revalidatedPack = location.position().pack();
                packs.revalidate(revalidatedPack);
                checksumIsEnough = !isRemote
                        && descriptor.isEncrypted()
                        && PackHeader.isIntact(packs.copies().get(0), descriptor, revalidatedPack);
            }
            try {
                if (!checksumIsEnough
                        || !PackRecord.hasValidChecksum(packs.copies().get(0), location, MEMORY.get())) {
                    reader.checkRecord(location, MEMORY.get());
                }
            } catch (DamagedException e) {
                // The reader has already logged the damage.
                return false;
            }
            for (long number : location.bases()) {
                SegmentLocation base = locations.findCached(number);
                if (base == null || base.depth() >= location.depth() || !test(base)) {
                    return false;
                }
            }
            return true;
        }
    }
}
