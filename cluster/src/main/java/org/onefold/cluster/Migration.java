package org.onefold.cluster;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.onefold.cluster.dedup.GroupBuilder;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.backend.StoreComponents;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.StoredDescriptor;
import org.onefold.engine.internal.catalog.TableScan;
import org.onefold.engine.internal.content.ManifestEntry;
import org.onefold.engine.internal.content.References;
import org.onefold.engine.internal.content.SegmentWalk;
import org.onefold.engine.internal.layout.DirectoryLayout;
import org.onefold.engine.job.Progress;

/**
 * Copies a stopped standalone store into a cluster that has never been started. The source store is left as it is. No
 * node can start on the copy until it is complete and verified. An interrupted migration can be run again.
 */
public final class Migration {
    private static final int COPY_BUFFER_BYTES = 1 << 20;
    /**
     * The key of a row that names the source store and the storage target. The row exists from before the first pack is
     * copied until the copy is complete.
     */
    private static final byte[] UNFINISHED_KEY = "migration".getBytes(US_ASCII);

    private final StoreComponents source;
    private final Catalog catalog;
    private final ClusterFiles files;
    private final Progress progress;

    private Migration(StoreComponents source, Catalog catalog, ClusterFiles files, Progress progress) {
        this.source = source;
        this.catalog = catalog;
        this.files = files;
        this.progress = progress;
    }

    /**
     * Runs the migration. {@code store} must have been opened with {@code options}, and nothing else may use it
     * meanwhile.
     */
    public static void run(Engine store, EngineOptions options, ClusterOptions cluster, Progress progress) {
        store.upkeep().reclaimHold().ifPresent(reason -> {
            throw new StoreException("reclaim is on hold because " + reason + "; release the hold before migrating");
        });
        Path scratch =
                new DirectoryLayout(options.settings().directory()).cache().resolve("migration");
        try (var files = new ClusterFiles(options.settings().disk(), scratch, cluster.packs);
                Catalog catalog = cluster.catalog.get()) {
            var migration = new Migration(store.components(), catalog, files, progress);
            migration.reserveDestination();
            // Scrubbing and grouping may both heal segments, so they run before packs and rows are copied.
            if (store.components().segments().packs().copies().size() > 1) {
                store.upkeep().scrubFromStart(progress);
            }
            migration.buildGroups();
            store.components().segments().committer().flush();
            migration.copyPacks();
            migration.copyRows();
            catalog.write(writer -> {
                writer.delete(EngineTables.DESCRIPTOR, UNFINISHED_KEY);
                return store.components()
                        .segments()
                        .descriptor()
                        .stored(options.settings().masterKey())
                        .write(writer);
            });
        }
    }

    static boolean isUnfinished(CatalogReader reader) {
        return reader.get(EngineTables.DESCRIPTOR, UNFINISHED_KEY) != null;
    }

    /** Returns the tables that a migration copies. */
    private static Stream<Table> copiedTables() {
        return TableScan.tables().stream()
                .filter(table -> !List.of(EngineTables.DESCRIPTOR, EngineTables.JOURNAL_POSITION, EngineTables.DIGESTS)
                        .contains(table));
    }

    /**
     * Marks the destination as in use and clears it. Only the leftovers of an earlier attempt at the same migration may
     * be overwritten.
     */
    private void reserveDestination() {
        byte[] marker = new ByteSink()
                .raw(source.segments().descriptor().id())
                .text(files.name())
                .toBytes();
        boolean isEmpty = !files.hasClusterId()
                && files.packs().list().isEmpty()
                && copiedTables()
                        .allMatch(table ->
                                TableScan.from(catalog, table, new byte[0]).isEmpty());
        catalog.write(writer -> {
            byte[] earlier = writer.get(EngineTables.DESCRIPTOR, UNFINISHED_KEY);
            if (StoredDescriptor.read(writer) != null) {
                throw new StoreException("the catalog already holds a cluster; migrate into an empty database");
            } else if (earlier == null ? !isEmpty : !Arrays.equals(earlier, marker)) {
                throw new StoreException("the catalog and " + files.name() + " must be empty before a migration");
            }
            writer.put(EngineTables.DESCRIPTOR, UNFINISHED_KEY, marker);
            return true;
        });
        files.requireClusterId(source.segments().descriptor(), true);
        copiedTables().forEach(table -> TableScan.deleteAll(catalog, table));
    }

    private void buildGroups() {
        var logicalBytes = new AtomicLong();
        References.forEach(
                source.catalog(),
                reference -> logicalBytes.addAndGet(reference.manifest().length()));
        progress.begin("grouping segments", logicalBytes.get());
        var groups = new GroupBuilder(catalog, source.segments(), progress);
        References.forEach(source.catalog(), reference -> {
            ManifestEntry root = reference.manifest();
            new SegmentWalk(source.nodes(), source.segments().locations())
                    .<RuntimeException>walk(root, 0, root.length(), (segment, from, to) -> groups.add(segment));
            groups.endGroup();
        });
        groups.flush();
    }

    private void copyPacks() {
        PackStore from = source.segments().packs();
        PackStore to = files.packs();
        NavigableMap<Long, Long> lengths = from.list();
        NavigableMap<Long, Long> existing = to.list();
        progress.begin(
                "copying packs",
                lengths.values().stream().mapToLong(Long::longValue).sum());
        lengths.forEach((pack, length) -> {
            if (length > 0 && !(length.equals(existing.get(pack)) && isCopyIdentical(pack, length))) {
                to.delete(pack);
                to.put(
                        pack,
                        out -> bufferOffsets(length).forEach(offset -> out.append(read(from, pack, offset, length))));
                if (!isCopyIdentical(pack, length)) {
                    throw new StoreException(
                            to.name(pack)
                                    + " differs from the original after copying; check the object store, then run the migration again");
                }
            }
            progress.advance(length);
        });
    }

    private boolean isCopyIdentical(long pack, long length) {
        return bufferOffsets(length)
                .allMatch(offset -> Arrays.equals(
                        read(source.segments().packs(), pack, offset, length),
                        read(files.packs(), pack, offset, length)));
    }

    private static LongStream bufferOffsets(long length) {
        return LongStream.iterate(0, offset -> offset < length, offset -> offset + COPY_BUFFER_BYTES);
    }

    private static byte[] read(PackStore packs, long pack, long offset, long length) {
        return packs.read(pack, offset, (int) Math.min(COPY_BUFFER_BYTES, length - offset));
    }

    private void copyRows() {
        progress.begin("copying the catalog", 0);
        copiedTables().forEach(table -> source.catalog().scanVerified(table, page -> copy(table, page)));
    }

    private void copy(Table table, List<TableScan.Row> page) {
        catalog.write(writer -> {
            page.forEach(row -> writer.put(table, row.key(), row.value()));
            return true;
        });
        boolean same = catalog.read(reader -> {
            reader.prefetch(table, page.stream().map(TableScan.Row::key).toList());
            return page.stream().allMatch(row -> Arrays.equals(reader.get(table, row.key()), row.value()));
        });
        if (!same) {
            throw new StoreException(
                    "the catalog's rows differ from the originals after copying; check the database, then run the migration again");
        }
        progress.advance(0);
    }
}
