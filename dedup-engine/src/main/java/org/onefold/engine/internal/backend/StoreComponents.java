package org.onefold.engine.internal.backend;

import org.onefold.engine.internal.commit.StagedRecords;
import org.onefold.engine.internal.index.Index;
import org.onefold.engine.internal.ingest.LocalFeeds;
import org.onefold.engine.internal.journal.DurableCatalog;
import org.onefold.engine.internal.manifest.ManifestNodes;
import org.onefold.engine.internal.pin.Garbage;
import org.onefold.engine.internal.pin.Pins;
import org.onefold.engine.internal.segment.SegmentStore;

/** The components of an open engine that a {@link StoreBackend} may build on. */
public record StoreComponents(
        DurableCatalog catalog,
        StagedRecords staged,
        SegmentStore segments,
        ManifestNodes nodes,
        Pins pins,
        Garbage garbage,
        Index index,
        LocalFeeds feeds) {}
