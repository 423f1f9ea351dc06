package org.onefold.engine.internal.backend;

import org.onefold.engine.internal.catalog.StagedRows;
import org.onefold.engine.internal.catalog.journal.DurableCatalog;
import org.onefold.engine.internal.content.GarbageTracker;
import org.onefold.engine.internal.content.ManifestNodes;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.dedup.SegmentWriterFactory;
import org.onefold.engine.internal.dedup.index.SegmentIndex;
import org.onefold.engine.internal.storage.SegmentStore;

/** The components of an open engine that a {@link StoreBackend} may build on. */
public record StoreComponents(
        DurableCatalog catalog,
        StagedRows staged,
        SegmentStore segments,
        ManifestNodes nodes,
        Pins pins,
        GarbageTracker garbage,
        SegmentIndex index,
        SegmentWriterFactory segmentWriters) {}
