package org.onefold.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.JournalGapException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.catalog.journal.JournalReplay;
import org.onefold.engine.internal.catalog.journal.TableDigests;
import org.onefold.engine.internal.layout.CatalogRebuild;
import org.onefold.engine.internal.layout.DirectoryLayout;
import org.onefold.engine.internal.layout.StorageTarget;
import org.onefold.engine.internal.layout.StoreFiles;
import org.onefold.engine.internal.layout.StoreSettings;
import org.onefold.engine.internal.layout.TargetAddress;
import org.onefold.engine.internal.layout.TemporaryCatalog;
import org.onefold.engine.internal.maintenance.reclaim.ReclaimHold;
import org.onefold.engine.internal.storage.PackSalvager;

/**
 * Rebuilds the catalog of a stopped store from its journal and packs, and restores missing files from the second copy.
 * It deletes nothing: whatever it replaces is renamed and kept. If a repair is interrupted, run it again.
 */
public final class Repair {
    private final StoreSettings settings;
    private final Disk disk;
    private final StoreFiles files;
    private final List<String> setAside = new ArrayList<>();

    private Repair(StoreSettings settings, StoreFiles files) {
        this.settings = settings;
        this.disk = settings.disk();
        this.files = files;
    }

    /**
     * Repairs the store.
     *
     * @param acceptLoss whether to continue if acknowledged changes are lost; reclaim is then put on hold
     * @throws JournalGapException if changes are lost, and the loss is not accepted
     * @throws DamagedException if no catalog can be rebuilt; after either exception the old catalog stays in place
     */
    public static Report run(EngineOptions options, boolean acceptLoss) {
        StoreSettings settings = options.settings();
        // Check first, because opening the files would create the directories.
        if (settings.packs() == null
                && !hasJournal(settings.disk(), settings.directory())
                && (settings.copy() == null
                        || (settings.copy() instanceof TargetAddress.Directory copy
                                && !hasJournal(settings.disk(), copy.path())))) {
            throw noJournal(settings);
        }
        Report report;
        try (StoreFiles files = settings.openFiles()) {
            if (!files.containsStore()) {
                throw noJournal(settings);
            }
            report = new Repair(settings, files).rebuild(acceptLoss);
        }
        // Opening the store verifies the result, and writes a snapshot of it to each copy.
        Engine.open(options).close();
        return report;
    }

    private static boolean hasJournal(Disk disk, Path directory) {
        return disk.size(new DirectoryLayout(directory).journal()) > 0
                || disk.size(new DirectoryLayout(directory).catalog()) > 0;
    }

    private static StoreException noJournal(StoreSettings settings) {
        return new StoreException("there is no journal to rebuild a store from in "
                + (settings.packs() == null ? settings.directory() : settings.packs())
                + (settings.copy() == null ? "" : " or " + settings.copy()));
    }

    private Report rebuild(boolean acceptLoss) {
        Descriptor fileDescriptor = files.descriptors().unlock(settings.masterKey());
        files.syncCopies();
        CatalogRebuild.Result rebuilt;
        Optional<String> holdReason;
        try (var temporary = new TemporaryCatalog(settings, files.dataLayout())) {
            rebuilt = new CatalogRebuild(settings, files, temporary, fileDescriptor).run();
            if (rebuilt.loss().isPresent() && !acceptLoss) {
                throw new JournalGapException(rebuilt.loss().get());
            }
            holdReason = finish(rebuilt);
        }
        disk.syncDirectory(files.dataLayout().temporaryLmdb());
        setAside.addAll(files.descriptors().moveDamagedAside());
        if (fileDescriptor != null) {
            // Do this before the journal is moved aside, since the spare descriptor in it may be the only intact one.
            files.descriptors().writeAll(fileDescriptor, settings.masterKey());
        }
        files.directory()
                .moveAside(String.valueOf(files.dataLayout().lmdb().getFileName()))
                .ifPresent(setAside::add);
        disk.rename(files.dataLayout().temporaryLmdb(), files.dataLayout().lmdb());
        if (rebuilt.loss().isPresent() || !rebuilt.isFromJournal()) {
            // Do this last, since the journal may be the only record until the new catalog is in place.
            disk.syncDirectory(files.dataLayout().root());
            files.targets()
                    .forEach(target -> target.moveAside(StorageTarget.JOURNAL).ifPresent(setAside::add));
        }
        return new Report(List.copyOf(setAside), rebuilt.loss().map(DamagedException::getMessage), holdReason);
    }

    /** Reconciles the rebuilt catalog with the packs, and returns the reason for a reclaim hold, if there is one. */
    private Optional<String> finish(CatalogRebuild.Result rebuilt) {
        Catalog catalog = rebuilt.catalog();
        var salvager = new PackSalvager(catalog, files.packs(), rebuilt.descriptor());
        boolean endIsKnown = files.journalEnd(rebuilt.descriptor().id()).read().isPresent();
        Optional<String> reasonToHold = rebuilt.loss()
                .map(loss -> "a repair accepted a loss: " + loss.getMessage())
                .or(() -> !endIsKnown && salvager.hasUnknownRecordsAtEnd()
                        ? Optional.of(
                                "a repair found data that is newer than the journal's end, which is from unfinished"
                                        + " uploads unless the journal has lost its end")
                        : Optional.empty());
        salvager.run(rebuilt.loss().isPresent());
        catalog.write(writer -> {
            reasonToHold.ifPresent(reason -> ReclaimHold.set(writer, reason));
            // The journal may be moved aside, so a catalog of format 1 is upgraded here.
            return rebuilt.descriptor().stored(null).write(writer);
        });
        TableDigests.reset(catalog);
        // Skip the sequence numbers of lost changes, so that the same loss is not reported again.
        JournalReplay.restartJournal(files.journal(), catalog, rebuilt.lastKnownSequence());
        return catalog.read(ReclaimHold::reason);
    }

    /**
     * What a repair did.
     *
     * @param setAside the files and directories that it replaced, which the operator may delete
     * @param loss the evidence that changes are lost
     * @param reclaimHold why reclaim frees nothing until {@link Upkeep#releaseReclaimHold} is called
     */
    public record Report(List<String> setAside, Optional<String> loss, Optional<String> reclaimHold) {
        @Internal
        public Report {}
    }
}
