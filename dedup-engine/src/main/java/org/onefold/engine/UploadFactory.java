package org.onefold.engine;

import java.util.function.Function;
import org.onefold.engine.internal.backend.Coordinator;
import org.onefold.engine.internal.base.disk.DiskReserve;
import org.onefold.engine.internal.content.GarbageTracker;
import org.onefold.engine.internal.content.ManifestNodes;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.dedup.SegmentWriter;
import org.onefold.engine.internal.dedup.SegmentWriterFactory;
import org.onefold.engine.resource.MemoryBudget;
import org.onefold.engine.resource.SpillStore;

/** Starts {@link Upload}s. Thread-safe. */
record UploadFactory(
        SegmentWriterFactory segmentWriters,
        Coordinator coordinator,
        ManifestNodes nodes,
        Pins pins,
        GarbageTracker garbage,
        DiskReserve reserve,
        MemoryBudget memory,
        SpillStore spill,
        boolean matching) {
    /** Waits until there is memory for the upload. */
    Upload start(WriteOptions writeOptions, long maxBytes) {
        return start(hold -> segmentWriter(writeOptions, maxBytes, hold), maxBytes, false);
    }

    /** The upload borrows memory only once bytes have arrived. */
    Upload startForClient(WriteOptions writeOptions, long maxBytes) {
        return start(hold -> segmentWriter(writeOptions, maxBytes, hold), maxBytes, true);
    }

    /**
     * With {@code borrowsLater}, a write may wait for memory, so the writing thread must not have borrowed any for a
     * read.
     */
    Upload start(Function<Pins.Hold, SegmentWriter> newSegmentWriter, long maxBytes, boolean borrowsLater) {
        reserve.requireFreeSpace();
        Pins.Hold hold = pins.hold();
        try {
            return new Upload(
                    newSegmentWriter.apply(hold),
                    hold,
                    nodes.builder(hold::pinNode),
                    garbage,
                    memory,
                    spill.newBuffer(),
                    segmentWriters.segmentSize(),
                    maxBytes,
                    borrowsLater);
        } catch (RuntimeException | Error e) {
            hold.close();
            throw e;
        }
    }

    private SegmentWriter segmentWriter(WriteOptions writeOptions, long maxBytes, Pins.Hold hold) {
        return writeOptions.domain == null
                ? segmentWriters.unshared(writeOptions.compresses, maxBytes, hold)
                : coordinator.segmentWriter(writeOptions.domain.number(), writeOptions.compares, maxBytes, hold);
    }
}
