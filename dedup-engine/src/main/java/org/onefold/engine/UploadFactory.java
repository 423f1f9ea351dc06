package org.onefold.engine;

import java.util.function.Function;
import org.onefold.engine.internal.backend.Coordinator;
import org.onefold.engine.internal.dedup.SegmentWriter;
import org.onefold.engine.internal.dedup.SegmentWriterFactory;
import org.onefold.engine.internal.content.ManifestNodes;
import org.onefold.engine.resource.MemoryBudget;
import org.onefold.engine.resource.SpillStore;
import org.onefold.engine.internal.content.GarbageTracker;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.base.disk.DiskReserve;

/** Starts {@link Upload}s. Thread-safe. */
record UploadFactory(
        SegmentWriterFactory feeds,
        Coordinator coordinator,
        ManifestNodes nodes,
        Pins pins,
        GarbageTracker garbage,
        DiskReserve reserve,
        MemoryBudget memory,
        SpillStore spill,
        boolean matching) {
    /** Waits until there is memory for the upload. */
    Upload start(WriteOptions intake, long maxBytes) {
        return start(hold -> feed(intake, maxBytes, hold), maxBytes, false);
    }

    /** The upload borrows memory only once bytes have arrived. */
    Upload startForClient(WriteOptions intake, long maxBytes) {
        return start(hold -> feed(intake, maxBytes, hold), maxBytes, true);
    }

    /** With {@code borrowsLater}, a write may wait for memory, so the writer must hold none for reading. */
    Upload start(Function<Pins.Hold, SegmentWriter> newFeed, long maxBytes, boolean borrowsLater) {
        reserve.requireRoom();
        Pins.Hold hold = pins.hold();
        return new Upload(
                newFeed.apply(hold),
                hold,
                nodes.builder(hold::pinNode),
                garbage,
                memory,
                spill.newBuffer(),
                feeds.segmentSize(),
                maxBytes,
                borrowsLater);
    }

    private SegmentWriter feed(WriteOptions intake, long maxBytes, Pins.Hold hold) {
        return intake.domain == null
                ? feeds.unshared(intake.compresses, maxBytes, hold)
                : coordinator.feed(intake.domain.number(), intake.compares, maxBytes, hold);
    }
}
