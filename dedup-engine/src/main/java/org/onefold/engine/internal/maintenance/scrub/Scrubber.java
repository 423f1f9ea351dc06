package org.onefold.engine.internal.maintenance.scrub;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.GroupCommitter;
import org.onefold.engine.internal.catalog.NumberRow;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.dedup.SegmentHealer;
import org.onefold.engine.internal.storage.DamageListener;
import org.onefold.engine.internal.storage.PackHeader;
import org.onefold.engine.internal.storage.PackRecord;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.internal.storage.SegmentReader;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.job.Progress;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.segment.SegmentSet;

/** One pass over all stored segments, each read from every copy and checked against its fingerprint. Not thread-safe. */
public final class Scrubber implements DamageListener {
    private static final NumberRow CURSOR = new NumberRow(EngineTables.CURSORS, "scrub".getBytes(US_ASCII), 0);
    private static final long CACHE_BYTES = 8 << 20;
    private static final long BYTES_PER_SAVE = 256 << 20;

    private final SegmentStore store;
    private final Pins pins;
    private final Function<Slice, Fingerprint> fingerprint;
    private final @Nullable SegmentHealer healer;
    private final SegmentReader reader;
    private final SegmentSet lost = new SegmentSet();
    private final SegmentSet recovered = new SegmentSet();
    private long segments;
    private long bytes;
    private long next;
    private long checkedPack = -1;
    private boolean hasBadHeader;

    /**
     * With a {@code healer}, it resumes where the last scrub stopped. Without one, it reads everything and changes
     * nothing.
     */
    public Scrubber(
            Catalog catalog,
            SegmentStore store,
            Pins pins,
            Function<Slice, Fingerprint> fingerprint,
            @Nullable SegmentHealer healer) {
        this.store = store;
        this.pins = pins;
        this.fingerprint = fingerprint;
        this.healer = healer;
        this.reader = store.reader().withOwnCache(CACHE_BYTES, this);
        this.next = healer == null ? 0 : cursor(catalog);
    }

    /** The segment number at which an unfinished scrub resumes; 0 if there is none. */
    public static long cursor(Catalog catalog) {
        return catalog.read(CURSOR::read);
    }

    /** Makes the next scrub start at the beginning. */
    public static void rewind(GroupCommitter committer) {
        committer.commit(writer -> CURSOR.write(writer, 0));
    }

    public void run(Progress progress) {
        store.committer().flush();
        // Segments stored after this point are left to the next scrub, or this one might never end.
        var end = new AtomicLong();
        var totalBytes = new AtomicLong();
        store.locations().forEachStored(next, Long.MAX_VALUE, location -> {
            end.set(location.number() + 1);
            totalBytes.addAndGet(location.recordBytes());
        });
        progress.begin("reading segments", totalBytes.get());
        try {
            store.locations().forEachStored(next, end.get(), listed -> {
                long before = bytes;
                check(listed.number());
                next = listed.number() + 1;
                if (before / BYTES_PER_SAVE != bytes / BYTES_PER_SAVE) {
                    save();
                }
                progress.advance(bytes - before);
            });
            next = 0;
        } finally {
            save();
        }
    }

    private void check(long number) {
        try (Pins.Hold hold = pins.hold()) {
            SegmentLocation location = hold.pin(number) ? store.locations().find(number) : null;
            if (location != null) {
                segments++;
                bytes += location.recordBytes();
                check(location);
            }
        } catch (DamagedException e) {
            // The reader has already reported the damaged segment, which may be a base, to this listener.
        }
    }

    private void check(SegmentLocation location) {
        if (!fingerprint
                .apply(Slice.of(reader.readEachCopy(location)))
                .equals(location.header().identity().fingerprint())) {
            damaged(location, new DamagedException("segment " + location.number(), "its fingerprint does not match"));
        } else if (hasBadHeader(location.position().pack()) && isCurrent(location)) {
            // Once all its records have moved, reclaim deletes the pack.
            recovered(location, reader.readRecord(location));
        }
    }

    private boolean hasBadHeader(long pack) {
        if (pack != checkedPack) {
            checkedPack = pack;
            hasBadHeader = !store.packs().copies().stream()
                    .allMatch(copy -> PackHeader.isIntact(copy, store.descriptor(), pack));
        }
        return hasBadHeader;
    }

    private boolean isCurrent(SegmentLocation location) {
        return location.equals(store.locations().find(location.number()));
    }

    private void save() {
        if (healer != null) {
            long cursor = next;
            store.committer().commit(writer -> CURSOR.write(writer, cursor));
        }
    }

    @Override
    public void damaged(SegmentLocation location, DamagedException fault) {
        if (healer != null) {
            healer.damaged(location, fault);
        }
        if ((healer == null || !fault.isConfirmed()) && isCurrent(location)) {
            lost.add(location.number());
        }
    }

    @Override
    public void recovered(SegmentLocation location, PackRecord record) {
        if (isCurrent(location)) {
            recovered.add(location.number());
        }
        if (healer != null) {
            healer.recovered(location, record);
        }
    }

    public long segments() {
        return segments;
    }

    public long bytes() {
        return bytes;
    }

    /** The segments of which one copy was bad and another good. */
    public long recoveredSegments() {
        return recovered.size();
    }

    /**
     * The segments that were unreadable but not marked: all of them in a check, and those with an I/O error in a scrub.
     */
    public SegmentSet unmarkedLosses() {
        return lost;
    }
}
