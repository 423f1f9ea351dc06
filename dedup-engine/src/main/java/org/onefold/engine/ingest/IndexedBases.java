package org.onefold.engine.ingest;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.cut.Features;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.index.Index;
import org.onefold.engine.segment.Location;
import org.onefold.engine.segment.Locations;
import org.onefold.engine.segment.SegmentReader;
import org.onefold.engine.similar.Bases;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The bases that an upload may use: those of its domain that the index knows. Not thread-safe. */
final class IndexedBases implements Bases {
    private static final Logger LOG = LoggerFactory.getLogger(IndexedBases.class);

    private final long domain;
    private final Index index;
    private final Locations locations;
    private final SegmentReader reader;

    IndexedBases(long domain, Index index, Locations locations, SegmentReader reader) {
        this.domain = domain;
        this.index = index;
        this.locations = locations;
        this.reader = reader;
    }

    @Override
    public List<List<Long>> having(Features features) {
        return index.having(domain, features);
    }

    @Override
    public @Nullable Location usable(long number) {
        Location base = locations.find(number);
        return base != null && base.header().domain() == domain && !reader.foundDamaged(base) ? base : null;
    }

    @Override
    public byte @Nullable [] bytes(Location base) {
        try {
            return reader.readBase(base);
        } catch (DamagedException e) {
            LOG.warn("{}; not using it as a base", e.getMessage());
            return null;
        }
    }
}
