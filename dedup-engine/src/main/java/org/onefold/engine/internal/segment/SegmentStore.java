package org.onefold.engine.internal.segment;

import org.onefold.engine.internal.commit.Committer;
import org.onefold.engine.internal.descriptor.Descriptor;
import org.onefold.engine.internal.pack.PackStore;

/** The parts through which segments are stored, found and read. */
public record SegmentStore(
        Descriptor descriptor,
        PackStore packs,
        Locations locations,
        PackWriter writer,
        SegmentReader reader,
        RecordVerifier verifier,
        Committer committer) {}
