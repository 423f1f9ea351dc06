package org.onefold.engine;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.cold.Recompressor;
import org.onefold.engine.internal.commit.Committer;
import org.onefold.engine.internal.commit.Sequence;
import org.onefold.engine.internal.commit.StagedRecords;
import org.onefold.engine.internal.compress.Compression;
import org.onefold.engine.internal.cut.SegmentSize;
import org.onefold.engine.internal.delta.MatchFinder;
import org.onefold.engine.internal.descriptor.Descriptor;
import org.onefold.engine.internal.index.Index;
import org.onefold.engine.internal.index.IndexCatchUp;
import org.onefold.engine.internal.ingest.ApartFeed;
import org.onefold.engine.internal.ingest.Deduplicator;
import org.onefold.engine.internal.ingest.DomainView;
import org.onefold.engine.internal.ingest.Feed;
import org.onefold.engine.internal.ingest.KnownSegments;
import org.onefold.engine.internal.ingest.NewSegments;
import org.onefold.engine.internal.ingest.NumberRun;
import org.onefold.engine.internal.ingest.Stock;
import org.onefold.engine.internal.ingest.Tally;
import org.onefold.engine.internal.journal.DurableCatalog;
import org.onefold.engine.internal.layout.Layout;
import org.onefold.engine.internal.lifetime.Closers;
import org.onefold.engine.internal.manifest.ManifestNodes;
import org.onefold.engine.internal.manifest.SegmentWalk;
import org.onefold.engine.internal.memory.MemoryBudget;
import org.onefold.engine.internal.memory.SpillStore;
import org.onefold.engine.internal.pack.PackStore;
import org.onefold.engine.internal.pin.Garbage;
import org.onefold.engine.internal.pin.Pins;
import org.onefold.engine.internal.reclaim.Folding;
import org.onefold.engine.internal.reclaim.Reclaimer;
import org.onefold.engine.internal.room.Reserve;
import org.onefold.engine.internal.round.LocalRounds;
import org.onefold.engine.internal.round.Rounds;
import org.onefold.engine.internal.scrub.Mender;
import org.onefold.engine.internal.segment.Fingerprint;
import org.onefold.engine.internal.segment.Locations;
import org.onefold.engine.internal.segment.MissingPacks;
import org.onefold.engine.internal.segment.OldPacks;
import org.onefold.engine.internal.segment.PackWriter;
import org.onefold.engine.internal.segment.RecordVerifier;
import org.onefold.engine.internal.segment.SecretCheck;
import org.onefold.engine.internal.segment.SegmentReader;
import org.onefold.engine.internal.segment.SegmentStore;
import org.onefold.engine.internal.share.DeadGroups;
import org.onefold.engine.internal.share.RoutedFeed;
import org.onefold.engine.internal.similar.Encoder;

/** Puts the engine's parts together, and takes them apart in the opposite order. */
final class Machinery implements AutoCloseable {
    /** A stream needs only its last few bases. A larger cache makes the collector copy them all, which slows reads. */
    private static final long MOST_CACHE_BYTES = 32 << 20;
    /** Smaller batches would write the index over and over. */
    private static final long LEAST_INDEX_BYTES = 8 << 20;

    /** On a small file system, packs and the reserve are smaller in step. */
    private static final int LEAST_PACKS_PER_DISK = 32;
    /** Of a cluster's node. A small block keeps the order of numbers close to that of time. */
    private static final int SHARED_SEGMENT_NUMBERS = 1024;

    /** Enough for 2,000 slow uploads to a cluster's node, each of which gathers a whole group. */
    private static final long MAX_SPILL_FILE_BYTES = 16L << 30;

    final Tally tally = new Tally();
    final Pins pins = new Pins();
    final Garbage garbage = new Garbage();
    final MemoryBudget uploadMemory;
    final MemoryBudget readMemory;
    final SpillStore spill;
    final Footing footing;
    final Descriptor descriptor;
    final Reserve reserve;
    final DurableCatalog catalog;
    final StagedRecords staged;
    final SegmentStore segments;
    final Index index;
    final Mender mender;
    final MissingPacks missingPacks;
    final ManifestNodes nodes;
    final SegmentWalk segmentWalk;
    final Deduplicator deduplicator;
    final Rounds rounds;
    final Reclaimer reclaimer;
    final Recompressor recompressor;
    final Sequence segmentNumbers;
    final KnownSegments known;
    final boolean matching;
    final @Nullable Cluster cluster;

    private final NewSegments fresh;
    private final Closers closers = new Closers();

    Machinery(EngineOptions options) {
        // Apart, so that a copy from a content into an upload cannot wait for memory that it holds itself.
        uploadMemory = new MemoryBudget(options.memoryBytes / 2);
        readMemory = new MemoryBudget(options.memoryBytes / 4);
        try {
            footing = options.cluster == null
                    ? OwnFooting.open(options, closers)
                    : SharedFooting.open(options, options.cluster, closers);
            boolean shared = options.cluster != null;
            descriptor = footing.descriptor();
            List<Path> roots = footing.layouts().stream().map(Layout::root).toList();
            long packBytes = roots.stream()
                    .mapToLong(root -> options.disk.space(root).totalBytes() / LEAST_PACKS_PER_DISK)
                    .filter(bytes -> bytes > 0)
                    .reduce(options.packBytes, Math::min);
            // Enough to compact one pack, and for the catalog and the journal meanwhile.
            reserve = new Reserve(options.disk, roots, packBytes + packBytes / 2);
            spill = new SpillStore(footing.layouts().get(0).spill(), options.memoryBytes / 8, MAX_SPILL_FILE_BYTES);
            closers.add(spill::close);
            var compression = new Compression();
            closers.add(compression::close);
            catalog = footing.openCatalog(compression, reserve);
            closers.add(catalog::close);

            PackStore packs = footing.packs();
            staged = new StagedRecords(catalog);
            Sequence packNumbers = shared ? Sequence.ofPacks(catalog).inBlocksOf(1) : Sequence.ofPacks(catalog);
            segmentNumbers = shared
                    ? Sequence.ofSegments(catalog).inBlocksOf(SHARED_SEGMENT_NUMBERS)
                    : Sequence.ofSegments(catalog);
            Locations locations = shared
                    ? Locations.shared(catalog, staged)
                    : new Locations(catalog, staged, new OldPacks(packs.list(), packNumbers.firstUnreserved()));
            var writer = new PackWriter(packs, descriptor, packNumbers, locations, packBytes);
            closers.add(writer::close);
            index = new Index(
                    options.index,
                    options.disk,
                    footing.layouts().get(0).index(),
                    descriptor,
                    writer::end,
                    Math.max(LEAST_INDEX_BYTES, options.memoryBytes / 4));
            closers.add(index::close);
            var committer = new Committer(catalog, staged, writer::sync);
            closers.add(committer::close);
            var check = new SecretCheck(descriptor);
            mender = new Mender(writer, committer, pins, index);
            long cacheBytes = Math.min(options.memoryBytes / 8, MOST_CACHE_BYTES);
            var reader =
                    new SegmentReader(packs, locations, compression, check, descriptor.sealer(), cacheBytes, mender);
            var verifier = new RecordVerifier(descriptor, packs, locations, reader, options.clock);
            segments = new SegmentStore(descriptor, packs, locations, writer, reader, verifier, committer);
            missingPacks = new MissingPacks(packs, locations, mender::offerForHealing);
            var startupCheck = new StartupCheck(options.disk, footing.layouts().get(0), catalog, missingPacks);
            closers.add(startupCheck::close);
            startupCheck.start(options.maxBytesVerifiedAtStart);

            nodes = new ManifestNodes(descriptor, staged, committer);
            segmentWalk = new SegmentWalk(nodes, locations);
            var encoder = new Encoder(compression, mostSearches(options.memoryBytes / 8, descriptor.segmentSize()));
            matching = options.matching;
            known = new KnownSegments(check, options.fingerprint, options.verifyBytes);
            fresh = new NewSegments(encoder, matching, segments, index, mender, reserve, tally);
            deduplicator = new Deduplicator(descriptor.segmentSize(), fresh, tally);
            recompressor =
                    new Recompressor(catalog, segments, segmentNumbers, compression, pins, reserve, options.clock);

            Reclaimer.Hints hints;
            if (footing instanceof SharedFooting node) {
                cluster = new Cluster(this, node, options.memoryBytes / 4, closers);
                rounds = cluster.rounds;
                hints = (needed, progress) -> DeadGroups.remove(catalog, locations, needed, progress);
            } else {
                cluster = null;
                closers.add(new IndexCatchUp(index, segments)::close);
                rounds = new LocalRounds(pins, writer);
                hints = (needed, progress) -> index.prune(
                        number -> needed.contains(number) || locations.find(number) != null, () -> progress.advance(0));
            }
            reclaimer = new Reclaimer(
                    catalog,
                    segments,
                    nodes,
                    rounds,
                    new Folding(segments, encoder, index, pins, reserve),
                    hints,
                    garbage,
                    reserve);
        } catch (RuntimeException | Error e) {
            closers.close();
            throw e;
        }
    }

    /** All that the feed returns is pinned by {@code hold}. */
    Feed feed(Intake intake, long mostBytes, Pins.Hold hold) {
        if (intake.domain == null) {
            return new ApartFeed(descriptor.segmentSize(), intake.compresses, known, fresh, numberRun(mostBytes, hold));
        }
        if (cluster == null || mostBytes < RoutedFeed.LEAST_BYTES) {
            return localFeed(intake.domain.number(), intake.compares, mostBytes, hold);
        }
        // The node that names a segment has just written or verified its record.
        var named = new DomainView(intake.domain.number(), hold, index, segments, location -> true);
        return new RoutedFeed(cluster.routing, named, intake.compares, hold);
    }

    /** Deduplicates with this process's index. */
    Feed localFeed(long domain, boolean compares, long mostBytes, Pins.Hold hold) {
        return deduplicator.feed(
                compares ? known.comparing() : known, view(new Domain(domain), hold), numberRun(mostBytes, hold));
    }

    /** The segments that, by the indexes of a cluster's other nodes, may have any of these fingerprints. */
    List<Long> findElsewhere(Domain domain, List<Fingerprint> fingerprints) {
        return cluster == null || fingerprints.isEmpty()
                ? List.of()
                : cluster.routing.peers().find(domain.number(), fingerprints);
    }

    NumberRun numberRun(long mostBytes, Pins.Hold hold) {
        return new NumberRun(
                segmentNumbers, mostBytes / descriptor.segmentSize().leastBytes() + 1, hold);
    }

    Stock view(Domain domain, Pins.Hold hold) {
        return new DomainView(
                domain.number(), hold, index, segments, segments.verifier().newSession());
    }

    /** A search holds its bases, and a few copies of its segment. */
    private static int mostSearches(long memoryBytes, SegmentSize size) {
        long each = 2L * MatchFinder.MOST_BASES * size.mostBytes();
        return (int) Math.max(
                1, Math.min(memoryBytes / each, 4L * Runtime.getRuntime().availableProcessors()));
    }

    @Override
    public void close() {
        closers.close();
    }
}
