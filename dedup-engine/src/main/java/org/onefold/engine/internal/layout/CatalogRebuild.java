package org.onefold.engine.internal.layout;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.catalog.NumberSequence;
import org.onefold.engine.internal.catalog.StoredDescriptor;
import org.onefold.engine.internal.catalog.TableScan;
import org.onefold.engine.internal.catalog.journal.JournalEnd;
import org.onefold.engine.internal.catalog.journal.JournalReplay;
import org.onefold.engine.internal.catalog.journal.TableDigests;
import org.onefold.engine.internal.codec.compress.Compression;
import org.onefold.engine.internal.codec.crypto.Sealer;

/**
 * Rebuilds the most complete catalog possible from a stopped store's files. It first tries the snapshot and the logs.
 * If they lack changes, the old catalog and the logs may still have them. Not thread-safe.
 */
public final class CatalogRebuild {
    private final StoreSettings settings;
    private final StoreFiles files;
    private final TemporaryCatalog temporary;

    /** The descriptor from the descriptor files; null if none of them is intact. */
    private final @Nullable Descriptor fileDescriptor;

    /** The last change that the old catalog had; 0 if it cannot be read. */
    private long oldSequence;

    public CatalogRebuild(
            StoreSettings settings, StoreFiles files, TemporaryCatalog temporary, @Nullable Descriptor fileDescriptor) {
        this.settings = settings;
        this.files = files;
        this.temporary = temporary;
        this.fileDescriptor = fileDescriptor;
    }

    /**
     * A rebuilt catalog, which is open until the {@link TemporaryCatalog} is closed.
     *
     * @param sequence the last change that it has
     * @param lastKnownSequence the last change that is known to have been committed
     * @param loss the evidence that it lacks acknowledged changes, if there is any
     * @param isFromJournal whether it was built from the snapshot and the logs
     */
    public record Result(
            Catalog catalog,
            Descriptor descriptor,
            long sequence,
            long lastKnownSequence,
            Optional<DamagedException> loss,
            boolean isFromJournal) {}

    /** Rebuilds the catalog. Throws a {@link DamagedException} if neither source yields one. */
    public Result run() {
        oldSequence = withOldCatalog(JournalReplay::sequence).orElse(0L);
        Result journaled;
        try {
            journaled = fromJournal();
        } catch (DamagedException noJournal) {
            return withOldCatalog(this::fromOldCatalog).orElseThrow(() -> noJournal);
        }
        if (journaled.loss.isEmpty() || oldSequence == 0) {
            return journaled;
        }
        // Both candidates use the same temporary catalog, so the journal's must be rebuilt if it is the better one.
        return withOldCatalog(this::fromOldCatalog)
                .filter(old -> old.loss.isEmpty() || old.sequence > journaled.sequence)
                .orElseGet(this::fromJournal);
    }

    private Result fromJournal() {
        Catalog catalog = temporary.startEmpty();
        Optional<DamagedException> gap;
        try (var compression = new Compression()) {
            gap = JournalReplay.rebuild(
                    files.journal(),
                    fileDescriptor == null ? Sealer.NONE : fileDescriptor.sealer(),
                    compression,
                    catalog);
        }
        return assess(catalog, readDescriptor(catalog), gap, true);
    }

    private Result fromOldCatalog(Catalog old) {
        Descriptor descriptor = readDescriptor(old);
        Catalog catalog = temporary.startEmpty();
        for (Table table : TableScan.tables()) {
            TableScan.forEachPage(
                    old,
                    table,
                    page -> catalog.write(writer -> {
                        page.forEach(row -> writer.put(table, row.key(), row.value()));
                        return true;
                    }));
        }
        return assess(catalog, descriptor, JournalReplay.catchUp(files.journal(), descriptor, catalog), false);
    }

    /** Runs {@code work} on the old catalog. Returns empty if that is missing, damaged or from another store. */
    private <T> Optional<T> withOldCatalog(Function<Catalog, T> work) {
        Path file = files.dataLayout().catalog();
        if (settings.disk().size(file) == 0) {
            return Optional.empty();
        }
        try (Catalog old = settings.catalog().apply(file)) {
            StoredDescriptor stored = StoredDescriptor.read(old);
            return stored == null || (fileDescriptor != null && !stored.belongsToSameStore(fileDescriptor.stored(null)))
                    ? Optional.empty()
                    : Optional.of(work.apply(old));
        } catch (DamagedException e) {
            return Optional.empty();
        }
    }

    private Descriptor readDescriptor(Catalog catalog) {
        StoredDescriptor stored = StoredDescriptor.read(catalog);
        if (stored == null) {
            throw new DamagedException("the journal", "it does not contain the store's descriptor");
        }
        files.descriptors().requireOneStore(stored);
        return fileDescriptor != null
                ? fileDescriptor
                : DescriptorFiles.unlock(settings.directory().toString(), List.of(stored), settings.masterKey());
    }

    private Result assess(
            Catalog catalog, Descriptor descriptor, Optional<DamagedException> gap, boolean isFromJournal) {
        long sequence = JournalReplay.sequence(catalog);
        long lastKnown =
                Math.max(oldSequence, files.journalEnd(descriptor.id()).read().orElse(0));
        Optional<DamagedException> loss = gap.or(() -> JournalEnd.describeLoss(sequence, lastKnown))
                .or(() -> findNewerPack(catalog))
                .or(() -> findWrongRows(catalog, isFromJournal));
        return new Result(catalog, descriptor, sequence, Math.max(sequence, lastKnown), loss, isFromJournal);
    }

    /** A pack's number is reserved in the journal before the pack is created. */
    private Optional<DamagedException> findNewerPack(Catalog catalog) {
        return Optional.ofNullable(files.packs()
                        .list()
                        .ceilingKey(NumberSequence.ofPacks(catalog).firstUnreserved()))
                .map(pack -> new DamagedException(
                        "the journal", "it is older than " + files.packs().name(pack)));
    }

    /** The journal's own digests are wrong only if changes were made on top of a catalog that was already damaged. */
    private static Optional<DamagedException> findWrongRows(Catalog catalog, boolean isFromJournal) {
        if (requireNonNull(StoredDescriptor.read(catalog)).hasOlderFormat()) {
            return isFromJournal
                    ? Optional.empty()
                    : Optional.of(
                            new DamagedException("the journal", "without it a catalog of format 1 cannot be verified"));
        }
        return TableDigests.compute(catalog)
                .differenceFrom(catalog.read(TableDigests::read))
                .map(difference -> isFromJournal
                        ? new DamagedException(
                                "the journal", "it has changes that were made on a damaged catalog: " + difference)
                        : new DamagedException("the catalog", difference));
    }
}
