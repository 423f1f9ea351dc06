package org.onefold.engine.internal.maintenance.recompress;

import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.base.disk.DiskReserve;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.NumberSequence;
import org.onefold.engine.internal.codec.compress.Compression;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.storage.PackRecord;
import org.onefold.engine.internal.storage.SegmentEncoding;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.RecompressionReport;
import org.onefold.engine.segment.SegmentSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Recompresses cold zstd segments at a higher level, oldest first and each only once. Thread-safe. */
public final class Recompressor {
    private static final Logger LOG = LoggerFactory.getLogger(Recompressor.class);

    /** A record is rewritten only if that saves more than its size divided by this number. */
    private static final int MIN_SAVING_DIVISOR = 32;

    private static final long BYTES_PER_SAVE = 64 << 20;

    private final SegmentStore store;
    private final Compression compression;
    private final Pins pins;
    private final DiskReserve reserve;
    private final SegmentAges ages;

    public Recompressor(
            Catalog catalog,
            SegmentStore store,
            NumberSequence numbers,
            Compression compression,
            Pins pins,
            DiskReserve reserve,
            Clock clock) {
        this.store = store;
        this.compression = compression;
        this.pins = pins;
        this.reserve = reserve;
        this.ages = new SegmentAges(catalog, store.committer(), numbers, clock);
    }

    /** Whether a run would find cold segments, or needs to record the age of new ones. */
    public boolean isDue(Duration coldAge) {
        return ages.isSampleDue(coldAge) || ages.firstYoungerThan(coldAge) > ages.cursor();
    }

    /** Resumes where the last run ended, and continues until it is done or {@code shouldStop} is true. */
    public synchronized RecompressionReport run(
            Duration coldAge, boolean dryRun, BooleanSupplier shouldStop, Progress progress) {
        if (!dryRun && ages.isSampleDue(coldAge)) {
            ages.recordSample();
        }
        var pass = new Pass(ages.cursor(), dryRun);
        long end = ages.firstYoungerThan(coldAge);
        if (pass.next < end) {
            store.committer().flush();
            try {
                pass.run(end, shouldStop, progress);
            } finally {
                pass.save();
            }
        }
        return new RecompressionReport(pass.segments, pass.savedBytes);
    }

    private static boolean isCandidate(SegmentLocation location) {
        return location.header().encoding() == SegmentEncoding.Plain.ZSTD && !location.damaged();
    }

    private final class Pass {
        private final boolean dryRun;
        private long next;
        private long segments;
        private long savedBytes;
        private long unsavedBytes;

        Pass(long next, boolean dryRun) {
            this.next = next;
            this.dryRun = dryRun;
        }

        void run(long end, BooleanSupplier shouldStop, Progress progress) {
            var candidates = new SegmentSet();
            var totalBytes = new AtomicLong();
            store.locations().forEachStored(next, end, location -> {
                if (isCandidate(location)) {
                    candidates.add(location.number());
                    totalBytes.addAndGet(location.length());
                }
                progress.advance(0);
            });
            progress.begin("recompressing", totalBytes.get());
            for (PrimitiveIterator.OfLong numbers = candidates.stream().iterator(); numbers.hasNext(); ) {
                if (shouldStop.getAsBoolean()) {
                    return;
                }
                long number = numbers.nextLong();
                int bytes = recompress(number);
                next = number + 1;
                unsavedBytes += bytes;
                if (unsavedBytes > BYTES_PER_SAVE) {
                    save();
                }
                progress.advance(bytes);
            }
            next = end;
        }

        /** Recompresses one segment, and returns how many bytes it read. */
        private int recompress(long number) {
            try (Pins.Hold hold = pins.hold()) {
                SegmentLocation old = hold.pin(number) ? store.locations().find(number) : null;
                if (old == null || !isCandidate(old)) {
                    return 0;
                }
                byte[] segment = store.reader().read(old);
                var record = new PackRecord(old.header(), compression.compressHigh(Slice.of(segment)));
                int saving =
                        old.recordBytes() - record.encode(store.descriptor().sealer()).length;
                if (saving > old.recordBytes() / MIN_SAVING_DIVISOR && (dryRun || replace(old, record, segment))) {
                    segments++;
                    savedBytes += saving;
                }
                return segment.length;
            } catch (DamagedException e) {
                LOG.warn("not recompressing segment {}, since {}", number, e.getMessage());
                return 0;
            }
        }

        private boolean replace(SegmentLocation old, PackRecord record, byte[] segment) {
            if (!Arrays.equals(compression.decompress("a new frame", record.payload(), segment.length), segment)) {
                throw new IllegalStateException("a new frame does not decode to its segment");
            }
            reserve.requireFreeSpace();
            boolean replaced = store.writer().replace(old, record);
            store.committer().applyBackpressure(record.payload().length());
            return replaced;
        }

        void save() {
            if (!dryRun) {
                ages.advance(next);
            }
            unsavedBytes = 0;
        }
    }
}
