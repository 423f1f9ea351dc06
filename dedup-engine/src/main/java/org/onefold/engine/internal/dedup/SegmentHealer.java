package org.onefold.engine.internal.dedup;

import java.util.concurrent.atomic.LongAdder;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.catalog.GroupCommitter;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.dedup.index.SegmentIndex;
import org.onefold.engine.internal.dedup.similarity.EncodedSegment;
import org.onefold.engine.internal.storage.DamageListener;
import org.onefold.engine.internal.storage.PackRecord;
import org.onefold.engine.internal.storage.PackWriter;
import org.onefold.engine.internal.storage.SegmentHeader;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.segment.Features;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Handles the damage that readers report. It marks a lost record, so that no upload shares it, and rewrites a record
 * that was recovered from another copy.
 */
public final class SegmentHealer implements DamageListener {
    private static final Logger LOG = LoggerFactory.getLogger(SegmentHealer.class);

    private final PackWriter writer;
    private final GroupCommitter committer;
    private final Pins pins;
    private final SegmentIndex index;
    private final LongAdder damaged = new LongAdder();
    private final LongAdder healed = new LongAdder();

    public SegmentHealer(PackWriter writer, GroupCommitter committer, Pins pins, SegmentIndex index) {
        this.index = index;
        this.writer = writer;
        this.committer = committer;
        this.pins = pins;
    }

    @Override
    public void damaged(SegmentLocation location, DamagedException fault) {
        if (!fault.isConfirmed()) {
            LOG.error("{}", fault.getMessage());
            return;
        }
        try (Pins.Hold hold = pins.hold()) {
            if (hold.pin(location.number()) && writer.markDamaged(location)) {
                damaged.increment();
                LOG.error("{}", fault.getMessage());
                committer.requestFlush();
            }
        }
        offerForHealing(location);
    }

    /**
     * Indexes a lost segment, so that an upload of the same bytes finds and heals it. The index may lack the segment,
     * since it is rebuilt from the packs.
     */
    public void offerForHealing(SegmentLocation lost) {
        index.add(lost.header(), new Features());
    }

    @Override
    public void recovered(SegmentLocation location, PackRecord record) {
        try (Pins.Hold hold = pins.hold()) {
            if (hold.pin(location.number()) && writer.replace(location, record)) {
                recordHealed(location, "a good copy");
            }
        } catch (StoreException e) {
            // The read already has its bytes, and must not fail because healing did.
            LOG.warn("a copy of segment {} is bad and cannot be replaced now: {}", location.number(), e.getMessage());
        }
    }

    /** Rewrites a pinned segment from an upload of the same bytes, which repairs every content that needs it. */
    public SegmentLocation heal(SegmentLocation location, EncodedSegment plain) {
        SegmentHeader old = location.header();
        SegmentLocation healedLocation = writer.append(new PackRecord(
                new SegmentHeader(old.number(), old.domain(), old.identity(), plain.encoding()), plain.payload()));
        recordHealed(location, "an upload");
        return healedLocation;
    }

    private void recordHealed(SegmentLocation location, String source) {
        healed.increment();
        LOG.warn(
                "healed segment {} of pack {} from {}",
                location.number(),
                location.position().pack(),
                source);
        committer.requestFlush();
    }

    /** How many records have been marked as lost since the store was opened. */
    public long damagedSegments() {
        return damaged.sum();
    }

    public long healedSegments() {
        return healed.sum();
    }
}
