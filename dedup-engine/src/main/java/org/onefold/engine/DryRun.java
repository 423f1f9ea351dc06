package org.onefold.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.base.disk.DiskReserve;
import org.onefold.engine.internal.base.disk.DryRunDisk;
import org.onefold.engine.internal.catalog.lmdb.LmdbCatalog;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.dedup.SegmentLookup;
import org.onefold.engine.internal.dedup.SegmentWriter;
import org.onefold.engine.internal.dedup.dryrun.DryRunSegmentLookup;
import org.onefold.engine.internal.dedup.dryrun.DryRunSegments;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.job.DryRunRangeReader;
import org.onefold.engine.resource.ResourceCloser;

/**
 * Estimates how much space contents would take, by running them through the engine without keeping their bytes. Its
 * catalog and index stay in the temporary directory until it is closed, and are about as large as a real store's. Not
 * thread-safe.
 */
@Internal
public final class DryRun implements AutoCloseable {
    /** Skips the segment numbers that the real store may allocate during the dry run. */
    private static final long NUMBER_GAP = 1 << 24;

    private final ResourceCloser closers = new ResourceCloser();
    private final Path directory;
    private final Engine engine;
    private final UploadFactory dryRunUploads;
    private final @Nullable UploadFactory realUploads;
    private final DryRunSegments dryRunSegments;

    private DryRun(int meanSegmentBytes, @Nullable UploadFactory realUploads, DryRunRangeReader source) {
        this.realUploads = realUploads;
        try {
            Path parent = Files.createTempDirectory("onefold-trial-");
            closers.add(() -> deleteTree(parent));
            directory = parent.resolve("store");
            var options = new EngineOptions(directory)
                    .meanSegmentBytes(meanSegmentBytes)
                    .disk(new DryRunDisk());
            options.catalog = LmdbCatalog::openUnsynced;
            options.matching = realUploads == null || realUploads.matching();
            engine = Engine.open(options);
            closers.add(engine::close);
            dryRunUploads = engine.uploads();
            long firstNumber = realUploads == null
                    ? 1
                    : realUploads.segmentWriters().segmentNumbers().firstUnreserved() + NUMBER_GAP;
            dryRunUploads.segmentWriters().segmentNumbers().skipPast(firstNumber - 1);
            dryRunSegments = new DryRunSegments(parent, source, firstNumber);
            closers.add(dryRunSegments::close);
        } catch (IOException e) {
            throw new StoreException("cannot use the temporary directory: " + e.getMessage(), e);
        } catch (RuntimeException | Error e) {
            closers.close();
            throw e;
        }
    }

    /** Starts a dry run against an empty store. */
    public static DryRun ofNewStore(int meanSegmentBytes, DryRunRangeReader source) {
        return new DryRun(meanSegmentBytes, null, source);
    }

    static DryRun ofExistingStore(UploadFactory realUploads, DryRunRangeReader source) {
        return new DryRun(realUploads.segmentWriters().segmentSize().meanBytes(), realUploads, source);
    }

    /**
     * Starts an upload of the content that the {@link DryRunRangeReader} knows as {@code name}. Close it before starting the
     * next.
     */
    public Upload upload(Domain domain, byte[] name, long maxBytes) {
        dryRunSegments.begin(name);
        return dryRunUploads.start(hold -> segmentWriter(domain, maxBytes, hold), maxBytes, false);
    }

    private SegmentWriter segmentWriter(Domain domain, long maxBytes, Pins.Hold hold) {
        Pins.Hold realHold = realUploads == null ? null : realUploads.pins().hold();
        SegmentLookup stored = realUploads == null || realHold == null
                ? null
                : realUploads.segmentWriters().lookup(domain.number(), realHold);
        SegmentWriter segmentWriter = dryRunUploads
                .segmentWriters()
                .deduplicating(
                        (realUploads == null ? dryRunUploads : realUploads)
                                .segmentWriters()
                                .duplicateFinder()
                                .withoutComparing(),
                        new DryRunSegmentLookup(
                                dryRunUploads.segmentWriters().lookup(domain.number(), hold), dryRunSegments, stored),
                        maxBytes,
                        hold);
        return new SegmentWriter() {
            private long offset;

            @Override
            public SegmentLocation next(Slice data) {

                SegmentLocation segment = segmentWriter.next(data);
                if (segmentWriter.wasNew()) {
                    dryRunSegments.add(segment.number(), offset);
                }
                offset += segment.length();
                return segment;
            }

            @Override
            public int wantedBytes() {
                return segmentWriter.wantedBytes();
            }

            @Override
            public boolean wasNew() {
                return segmentWriter.wasNew();
            }

            @Override
            public void close() {
                segmentWriter.close();
                if (realHold != null) {
                    realHold.close();
                }
            }
        };
    }

    /**
     * The temporary store of a dry run {@linkplain #ofNewStore of a new store}, for committing references and counting
     * figures. Its contents cannot be read.
     */
    public Engine engine() {
        return engine;
    }

    /** Closes the temporary store, and returns the total size of its files. */
    public long finish() {
        engine.close();
        return Disk.local().size(directory) - Disk.local().size(DiskReserve.file(directory));
    }

    private static void deleteTree(Path root) {
        Disk disk = Disk.local();
        disk.list(root).forEach(entry -> {
            if (Files.isDirectory(entry)) {
                deleteTree(entry);
            }
            disk.delete(entry);
        });
        disk.delete(root);
    }

    @Override
    public void close() {
        closers.close();
    }
}
