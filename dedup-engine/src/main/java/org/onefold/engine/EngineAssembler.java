package org.onefold.engine;

import java.nio.file.Path;
import java.util.List;
import org.onefold.engine.internal.backend.Coordinator;
import org.onefold.engine.internal.backend.StoreBackend;
import org.onefold.engine.internal.backend.StoreComponents;
import org.onefold.engine.internal.base.disk.DiskReserve;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.catalog.GroupCommitter;
import org.onefold.engine.internal.catalog.NumberSequence;
import org.onefold.engine.internal.catalog.StagedRows;
import org.onefold.engine.internal.catalog.journal.DurableCatalog;
import org.onefold.engine.internal.codec.compress.Compression;
import org.onefold.engine.internal.codec.delta.MatchFinder;
import org.onefold.engine.internal.content.GarbageTracker;
import org.onefold.engine.internal.content.ManifestNodes;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.content.SegmentWalk;
import org.onefold.engine.internal.dedup.DuplicateFinder;
import org.onefold.engine.internal.dedup.SegmentAppender;
import org.onefold.engine.internal.dedup.SegmentHealer;
import org.onefold.engine.internal.dedup.SegmentWriterFactory;
import org.onefold.engine.internal.dedup.UploadCounters;
import org.onefold.engine.internal.dedup.index.SegmentIndex;
import org.onefold.engine.internal.dedup.similarity.SegmentEncoder;
import org.onefold.engine.internal.layout.DirectoryLayout;
import org.onefold.engine.internal.layout.StartupCheck;
import org.onefold.engine.internal.layout.StoreSettings;
import org.onefold.engine.internal.maintenance.reclaim.DeltaFolder;
import org.onefold.engine.internal.maintenance.reclaim.Reclaimer;
import org.onefold.engine.internal.maintenance.recompress.Recompressor;
import org.onefold.engine.internal.storage.KeyedChecksum;
import org.onefold.engine.internal.storage.MissingPacks;
import org.onefold.engine.internal.storage.PackWriter;
import org.onefold.engine.internal.storage.RecordVerifier;
import org.onefold.engine.internal.storage.SegmentLocations;
import org.onefold.engine.internal.storage.SegmentReader;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.internal.storage.StartupPackSizes;
import org.onefold.engine.resource.MemoryBudget;
import org.onefold.engine.resource.ResourceCloser;
import org.onefold.engine.resource.SpillStore;

/** The composition root: builds an engine's components from the bottom up, and gives each only what it uses. */
final class EngineAssembler {
    /**
     * A stream needs only its last few bases. A larger cache makes the JVM's garbage collector copy them all, which
     * slows reads.
     */
    private static final long MAX_CACHE_BYTES = 32 << 20;

    /** With smaller batches, the index file would be rewritten too often. */
    private static final long MIN_INDEX_BYTES = 8 << 20;

    /** Enough for 2,000 slow uploads that each buffer 8 MiB. */
    private static final long MAX_SPILL_FILE_BYTES = 16L << 30;

    /** On a small file system, packs and the reserve shrink in proportion. */
    private static final int MIN_PACKS_PER_DISK = 32;

    /** In a cluster, small blocks keep segment numbers roughly in the order in which the segments were stored. */
    private static final int CLUSTER_SEGMENT_NUMBER_BLOCK = 1024;

    private final StoreSettings settings;
    private final StoreBackend backend;
    private final ResourceCloser closers;
    private final Descriptor descriptor;
    private final DirectoryLayout dataDirectory;
    private final Compression compression = new Compression();
    private final Pins pins = new Pins();
    private final GarbageTracker garbage = new GarbageTracker();
    private final UploadCounters counters = new UploadCounters();

    private EngineAssembler(StoreSettings settings, StoreBackend backend, ResourceCloser closers) {
        this.settings = settings;
        this.backend = backend;
        this.closers = closers;
        this.descriptor = backend.descriptor();
        this.dataDirectory = backend.layouts().get(0);
        closers.add(compression::close);
    }

    /** Opens an engine. If that fails, everything that was opened so far is closed. */
    static Engine open(StoreSettings settings, StoreBackend.Opener backend) {
        var closers = new ResourceCloser();
        try {
            return new EngineAssembler(settings, backend.open(settings, closers), closers).assemble();
        } catch (RuntimeException | Error e) {
            closers.close();
            throw e;
        }
    }

    private Engine assemble() {
        Storage storage = openStorage();
        DurableCatalog catalog = storage.catalog;
        SegmentStore segments = storage.segments;
        var missingPacks = new MissingPacks(segments.packs(), segments.locations(), storage.healer::offerForHealing);
        var startupCheck = new StartupCheck(settings.disk(), dataDirectory, catalog, missingPacks);
        closers.add(startupCheck::close);
        startupCheck.start(settings.maxBytesVerifiedAtStart());

        var nodes = new ManifestNodes(descriptor, storage.staged, segments.committer());
        var encoder = new SegmentEncoder(compression, maxSearches());
        SegmentWriterFactory segmentWriters = segmentWriters(storage, encoder);
        var components = new StoreComponents(
                catalog, storage.staged, segments, nodes, pins, garbage, storage.index, segmentWriters);
        Coordinator coordinator = backend.start(components, closers);

        // Two budgets, so that a copy from a content into an upload cannot wait for memory that it holds itself.
        var uploadMemory = new MemoryBudget(settings.memoryBytes() / 2);
        var readMemory = new MemoryBudget(settings.memoryBytes() / 4);
        var spill = new SpillStore(dataDirectory.spill(), settings.memoryBytes() / 8, MAX_SPILL_FILE_BYTES);
        closers.add(spill::close);
        var uploads = new UploadFactory(
                segmentWriters,
                coordinator,
                nodes,
                pins,
                garbage,
                storage.reserve,
                uploadMemory,
                spill,
                settings.matching());
        var reader = new ContentReader(
                new SegmentWalk(nodes, segments.locations()), segments, readMemory, coordinator.rounds());
        var transactions =
                new TransactionRunner(catalog, segments.committer(), nodes, pins, garbage, storage.reserve, reader);

        var folder = new DeltaFolder(segments, encoder, storage.index, pins, storage.reserve);
        var upkeep = new Upkeep(
                new Reclaimer(
                        catalog,
                        segments,
                        nodes,
                        coordinator.rounds(),
                        folder,
                        coordinator::pruneIndex,
                        garbage,
                        storage.reserve,
                        settings.onMarkPoint()),
                new Recompressor(
                        catalog,
                        segments,
                        segmentWriters.segmentNumbers(),
                        compression,
                        pins,
                        storage.reserve,
                        settings.clock()),
                new StoreChecker(
                        catalog,
                        segments,
                        nodes,
                        pins,
                        garbage,
                        settings.fingerprint(),
                        storage.healer,
                        missingPacks,
                        backend),
                missingPacks,
                garbage,
                uploads,
                reader);
        return new Engine(
                backend,
                components,
                coordinator,
                transactions,
                uploads,
                () -> new ScopedSegmentLookup(segmentWriters, coordinator, nodes, pins, readMemory),
                upkeep,
                new CensusCounter(catalog, segments, nodes, pins, settings, backend.isClustered()),
                new StoreHealth(catalog, segments, storage.reserve, missingPacks, backend),
                () -> snapshotCounters(storage, transactions.commits(), uploadMemory.waiting() + readMemory.waiting()),
                closers);
    }

    private Storage openStorage() {
        List<Path> roots = backend.layouts().stream().map(DirectoryLayout::root).toList();
        long packBytes = roots.stream()
                .mapToLong(root -> settings.disk().space(root).totalBytes() / MIN_PACKS_PER_DISK)
                .filter(bytes -> bytes > 0)
                .reduce(settings.packBytes(), Math::min);
        // Enough to compact one pack, plus what the catalog and the journal write meanwhile.
        var reserve = new DiskReserve(settings.disk(), roots, packBytes + packBytes / 2);
        DurableCatalog catalog = backend.openCatalog(compression, reserve);
        closers.add(catalog::close);

        PackStore packs = backend.packs();
        var staged = new StagedRows(catalog);
        NumberSequence packNumbers =
                backend.isClustered() ? NumberSequence.ofPacks(catalog).inBlocksOf(1) : NumberSequence.ofPacks(catalog);
        SegmentLocations locations = backend.isClustered()
                ? SegmentLocations.forCluster(catalog, staged)
                : new SegmentLocations(
                        catalog, staged, new StartupPackSizes(packs.list(), packNumbers.firstUnreserved()));
        var writer = new PackWriter(packs, descriptor, packNumbers, locations, packBytes);
        closers.add(writer::close);
        var index = new SegmentIndex(
                settings.index(),
                settings.disk(),
                dataDirectory.index(),
                descriptor,
                writer::end,
                Math.max(MIN_INDEX_BYTES, settings.memoryBytes() / 4));
        closers.add(index::close);
        var committer = new GroupCommitter(catalog, staged, writer::sync);
        closers.add(committer::close);

        var checksum = new KeyedChecksum(descriptor);
        var healer = new SegmentHealer(writer, committer, pins, index);
        long cacheBytes = Math.min(settings.memoryBytes() / 8, MAX_CACHE_BYTES);
        var reader =
                new SegmentReader(packs, locations, compression, checksum, descriptor.sealer(), cacheBytes, healer);
        var verifier = new RecordVerifier(descriptor, packs, locations, reader, settings.clock());
        var segments = new SegmentStore(descriptor, packs, locations, writer, reader, verifier, committer);
        return new Storage(catalog, reserve, staged, segments, checksum, index, healer);
    }

    private SegmentWriterFactory segmentWriters(Storage storage, SegmentEncoder encoder) {
        NumberSequence numbers = NumberSequence.ofSegments(storage.catalog);
        return new SegmentWriterFactory(
                storage.segments,
                backend.isClustered() ? numbers.inBlocksOf(CLUSTER_SEGMENT_NUMBER_BLOCK) : numbers,
                storage.index,
                new DuplicateFinder(storage.checksum, settings.fingerprint(), settings.verifyBytes()),
                new SegmentAppender(
                        encoder,
                        settings.matching(),
                        storage.segments,
                        storage.index,
                        storage.healer,
                        storage.reserve,
                        counters),
                counters);
    }

    /** How many base searches fit in memory at once. Each keeps its bases and a few copies of its segment. */
    private int maxSearches() {
        long bytesPerSearch =
                2L * MatchFinder.MAX_BASES * descriptor.segmentSize().maxBytes();
        long affordable = settings.memoryBytes() / 8 / bytesPerSearch;
        return (int) Math.max(1, Math.min(affordable, 4L * Runtime.getRuntime().availableProcessors()));
    }

    private EngineCounters snapshotCounters(Storage storage, long commits, int waitingForMemory) {
        return new EngineCounters(
                counters.knownSegments.sum(),
                counters.newSegments.sum(),
                counters.deltas.sum(),
                counters.packBytes.sum(),
                storage.healer.damagedSegments(),
                storage.healer.healedSegments(),
                commits,
                storage.catalog.writtenBytes(),
                waitingForMemory,
                storage.segments.writer().syncs(),
                storage.catalog.journalSyncs(),
                storage.catalog.catalogSyncs());
    }

    /** The catalog and storage components, on which the rest of the engine is built. */
    private record Storage(
            DurableCatalog catalog,
            DiskReserve reserve,
            StagedRows staged,
            SegmentStore segments,
            KeyedChecksum checksum,
            SegmentIndex index,
            SegmentHealer healer) {}
}
