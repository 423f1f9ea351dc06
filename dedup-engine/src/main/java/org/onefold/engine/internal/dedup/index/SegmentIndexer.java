package org.onefold.engine.internal.dedup.index;

import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.storage.DamageListener;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.internal.storage.SegmentReader;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.segment.Features;
import org.onefold.engine.segment.Segmenter;

/** Adds stored segments to the index, reading each one to compute its features. Thread-safe. */
public final class SegmentIndexer {
    private static final long CACHE_BYTES = 4 << 20;

    private final SegmentIndex index;
    private final Segmenter segmenter;
    private final SegmentReader reader;

    public SegmentIndexer(SegmentIndex index, SegmentStore store) {
        this.index = index;
        this.segmenter = new Segmenter(store.descriptor().segmentSize());
        this.reader = store.reader().withOwnCache(CACHE_BYTES, DamageListener.NONE);
    }

    public boolean has(SegmentLocation segment) {
        return index.candidates(
                        segment.header().domain(), segment.header().identity().fingerprint())
                .contains(segment.number());
    }

    /** Indexes a segment, even a damaged one, so that an upload can heal it. */
    public void add(SegmentLocation segment) {
        if (!segment.header().isUnshared()) {
            index.add(segment.header(), features(segmenter, reader, segment));
        }
    }

    /** Reads a segment and computes its features. The result is empty if the segment is damaged. */
    public static Features features(Segmenter segmenter, SegmentReader reader, SegmentLocation segment) {
        try {
            return segmenter.features(reader.read(segment));
        } catch (DamagedException e) {
            return new Features();
        }
    }
}
