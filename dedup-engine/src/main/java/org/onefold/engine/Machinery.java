package org.onefold.engine;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.onefold.engine.commit.Committer;
import org.onefold.engine.commit.CountingCatalog;
import org.onefold.engine.commit.StagedRecords;
import org.onefold.engine.compress.Compression;
import org.onefold.engine.cut.SegmentSize;
import org.onefold.engine.delta.MatchFinder;
import org.onefold.engine.descriptor.Descriptor;
import org.onefold.engine.index.Index;
import org.onefold.engine.index.IndexCatchUp;
import org.onefold.engine.ingest.Deduplicator;
import org.onefold.engine.ingest.KnownSegments;
import org.onefold.engine.ingest.NewSegments;
import org.onefold.engine.ingest.Tally;
import org.onefold.engine.manifest.ManifestNodes;
import org.onefold.engine.manifest.SegmentWalk;
import org.onefold.engine.memory.MemoryBudget;
import org.onefold.engine.pack.PackStore;
import org.onefold.engine.segment.Locations;
import org.onefold.engine.segment.PackWriter;
import org.onefold.engine.segment.SecretCheck;
import org.onefold.engine.segment.SegmentReader;
import org.onefold.engine.similar.Encoder;

/** Puts the engine's parts together, and takes them apart in the opposite order. */
final class Machinery implements AutoCloseable {
    private static final long MOST_CACHE_BYTES = 256 << 20;

    final Tally tally = new Tally();
    final MemoryBudget uploadMemory;
    final MemoryBudget readMemory;
    final CountingCatalog catalog;
    final PackStore packs;
    final Descriptor descriptor;
    final Locations locations;
    final PackWriter packWriter;
    final Committer committer;
    final ManifestNodes nodes;
    final SegmentWalk segmentWalk;
    final SegmentReader segmentReader;
    final Deduplicator deduplicator;

    private final Deque<Runnable> closers = new ConcurrentLinkedDeque<>();

    Machinery(EngineOptions options) {
        // Apart, so that a copy from a content into an upload cannot wait for memory that it holds itself.
        uploadMemory = new MemoryBudget(options.memoryBytes / 2);
        readMemory = new MemoryBudget(options.memoryBytes / 4);
        try {
            var directory = new StoreDirectory(options);
            closers.push(directory.lock()::close);
            catalog = new CountingCatalog(directory.openCatalog());
            closers.push(catalog::close);
            packs = PackStore.inDirectory(options.disk, directory.packs());
            closers.push(packs::close);
            descriptor = directory.describe(catalog, packs);
            var compression = new Compression();
            closers.push(compression::close);

            var staged = new StagedRecords(catalog);
            var check = new SecretCheck(descriptor);
            locations = new Locations(catalog, staged);
            segmentReader = new SegmentReader(
                    packs, locations, compression, check, Math.min(options.memoryBytes / 8, MOST_CACHE_BYTES));
            packWriter = new PackWriter(packs, descriptor, catalog, locations);
            closers.push(packWriter::close);
            var index = new Index(options.disk, directory.index(), descriptor, packWriter::end);
            closers.push(index::close);
            closers.push(new IndexCatchUp(index, packs, descriptor, locations, segmentReader)::close);
            committer = new Committer(catalog, staged, packWriter::sync);
            closers.push(committer::close);

            nodes = new ManifestNodes(descriptor, staged, committer);
            segmentWalk = new SegmentWalk(nodes, locations);
            var known =
                    new KnownSegments(index, locations, segmentReader, check, options.fingerprint, options.verifyBytes);
            var encoder = new Encoder(compression, mostSearches(options.memoryBytes / 8, descriptor.segmentSize()));
            var fresh = new NewSegments(encoder, options.matching, packWriter, index, committer, tally);
            deduplicator = new Deduplicator(descriptor.segmentSize(), catalog, known, fresh, tally);
        } catch (RuntimeException | Error e) {
            closeAll(closers);
            throw e;
        }
    }

    /** A search holds its bases, and a few copies of its segment. */
    private static int mostSearches(long memoryBytes, SegmentSize size) {
        long each = 2L * MatchFinder.MOST_BASES * size.mostBytes();
        return (int) Math.max(
                1, Math.min(memoryBytes / each, 4L * Runtime.getRuntime().availableProcessors()));
    }

    @Override
    public void close() {
        closeAll(closers);
    }

    private static void closeAll(Deque<Runnable> closers) {
        Runnable closer = closers.poll();
        if (closer != null) {
            try {
                closer.run();
            } finally {
                closeAll(closers);
            }
        }
    }
}
