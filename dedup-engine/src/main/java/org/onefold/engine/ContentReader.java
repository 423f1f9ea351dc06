package org.onefold.engine;

import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.base.ScratchBuffer;
import org.onefold.engine.internal.content.SegmentWalk;
import org.onefold.engine.internal.maintenance.reclaim.ReclaimRounds;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.resource.MemoryBudget;

/** Reads a manifest's bytes within the memory budget for reads. The caller keeps the manifest pinned. */
record ContentReader(SegmentWalk segmentWalk, SegmentStore segments, MemoryBudget readMemory, ReclaimRounds rounds) {
    /** Passes verified slices to {@code out}. A slice is valid only during that call, since its buffer is reused. */
    <E extends Exception> void read(Manifest manifest, long offset, long length, Sink<E> out) throws E {
        // Enough for one pack record and its decoded segment.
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
            // If this node was expelled from its cluster, its pins protected nothing. Report that instead of damage.
            rounds.requirePinsValid();
            throw e;
        }
    }

    @FunctionalInterface
    interface Sink<E extends Exception> {
        void accept(Slice bytes) throws E;
    }
}
