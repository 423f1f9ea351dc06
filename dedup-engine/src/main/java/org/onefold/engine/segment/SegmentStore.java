package org.onefold.engine.segment;

import org.onefold.engine.commit.Committer;
import org.onefold.engine.descriptor.Descriptor;
import org.onefold.engine.pack.PackStore;

/** The parts through which segments are stored, found and read. */
public record SegmentStore(
        Descriptor descriptor,
        PackStore packs,
        Locations locations,
        PackWriter writer,
        SegmentReader reader,
        Committer committer) {}
