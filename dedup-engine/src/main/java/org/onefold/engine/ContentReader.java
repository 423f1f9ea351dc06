package org.onefold.engine;

import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.base.ScratchBuffer;
import org.onefold.engine.internal.content.SegmentWalk;
import org.onefold.engine.internal.maintenance.reclaim.ReclaimRounds;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.resource.MemoryBudget;

/** Reads a manifest that the caller keeps pinned, within the memory for reads. */
record ContentReader(SegmentWalk segmentWalk, SegmentStore segments, MemoryBudget readMemory, ReclaimRounds rounds) {
    /** Each stretch has been checked before {@code out} sees it, and is overwritten after that. */
    <E extends Exception> void read(Manifest manifest, long offset, long length, Sink<E> out) throws E {
        // A record and its decoded segment.
        MemoryBudget.Loan memory = readMemory.borrow(2
                * Math.min(
                        manifest.length(), segments.descriptor().segmentSize().maxBytes()));
        var records = new ScratchBuffer();
        try (memory) {
            segmentWalk.<E>walk(
                    manifest.root(),
                    offset,
                    offset + length,
                    (segment, from, to) -> out.accept(segments.reader()
                            .readInto(segment, records)
                            .first(to)
                            .after(from)));
        } catch (DamagedException e) {
            // The pins of a node that has been expelled hold nothing.
            rounds.requirePinsValid();
            throw e;
        }
    }

    @FunctionalInterface
    interface Sink<E extends Exception> {
        void accept(Slice bytes) throws E;
    }
}
