package org.onefold.engine.internal.dedup.index;

import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.storage.DamageListener;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.internal.storage.SegmentReader;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.segment.Features;
import org.onefold.engine.segment.Segmenter;

/** Enters stored segments into the index, reading each for its features. Thread-safe. */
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

    /** A damaged one is entered too, so that an upload can heal it. */
    public void add(SegmentLocation segment) {
        if (!segment.header().isUnshared()) {
            index.add(segment.header(), features(segmenter, reader, segment));
        }
    }

    /** None if it is damaged. */
    public static Features features(Segmenter segmenter, SegmentReader reader, SegmentLocation segment) {
        try {
            return segmenter.features(reader.read(segment));
        } catch (DamagedException e) {
            return new Features();
        }
    }
}
