package org.onefold.engine.internal.storage;

import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.catalog.GroupCommitter;

/** The components through which segments are stored, found and read. */
public record SegmentStore(
        Descriptor descriptor,
        PackStore packs,
        SegmentLocations locations,
        PackWriter writer,
        SegmentReader reader,
        RecordVerifier verifier,
        GroupCommitter committer) {}
