package org.onefold.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.JournalGapException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.compress.Compression;
import org.onefold.engine.internal.descriptor.Descriptor;
import org.onefold.engine.internal.descriptor.StoredDescriptor;
import org.onefold.engine.internal.disk.Disk;
import org.onefold.engine.internal.journal.Replay;
import org.onefold.engine.internal.layout.DescriptorFiles;
import org.onefold.engine.internal.layout.Layout;
import org.onefold.engine.internal.layout.Place;
import org.onefold.engine.internal.layout.Site;
import org.onefold.engine.internal.layout.StoreFiles;
import org.onefold.engine.internal.seal.Sealer;
import org.onefold.engine.internal.segment.Salvage;

/**
 * Rebuilds the catalog of a stopped store from its journal and packs, and fetches from the second copy whatever is
 * missing. It deletes nothing: what it replaces is renamed and kept. If it is cut short, run it again.
 */
public final class Repair {
    private final EngineOptions options;
    private final Disk disk;
    private final StoreFiles files;
    private final List<String> setAside = new ArrayList<>();

    private Repair(EngineOptions options, StoreFiles files) {
        this.options = options;
        this.disk = options.disk;
        this.files = files;
    }

    /**
     * Repairs the store.
     *
     * @param acceptLoss whether a journal that is damaged in every copy may be used up to the damage
     * @throws JournalGapException if it is damaged so, and the loss is not accepted
     * @throws DamagedException if the journal gives no catalog at all; either way the old one stays in place
     */
    public static Report run(EngineOptions options, boolean acceptLoss) {
        // Opening would create the directories.
        if (options.packs == null
                && !hasJournal(options.disk, options.directory)
                && (options.copy == null
                        || (options.copy instanceof Place.Directory copy && !hasJournal(options.disk, copy.path())))) {
            throw noJournal(options);
        }
        Report report;
        try (var files = new StoreFiles(options.disk, options.directory, options.packs, options.copy)) {
            if (!files.holdAStore()) {
                throw noJournal(options);
            }
            report = new Repair(options, files).rebuild(acceptLoss);
        }
        // A start checks the result, and puts a snapshot of it into each copy.
        Engine.open(options).close();
        return report;
    }

    private static boolean hasJournal(Disk disk, Path directory) {
        return disk.size(new Layout(directory).journal()) > 0;
    }

    private static StoreException noJournal(EngineOptions options) {
        return new StoreException("there is no journal to rebuild a store from in "
                + (options.packs == null ? options.directory : options.packs)
                + (options.copy == null ? "" : " or " + options.copy));
    }

    private Report rebuild(boolean acceptLoss) {
        Descriptor inFiles = files.descriptors().unlock(options.masterKey);
        files.align();
        Path draft = files.own().root().resolve("lmdb.new");
        disk.createDirectory(draft);
        disk.list(draft).forEach(disk::delete);
        Optional<DamagedException> loss;
        try (var compression = new Compression();
                Catalog catalog = options.catalog.apply(
                        draft.resolve(files.own().catalog().getFileName()))) {
            loss = Replay.rebuild(
                    files.journal(), inFiles == null ? Sealer.NONE : inFiles.sealer(), compression, catalog);
            if (loss.isPresent() && !acceptLoss) {
                throw new JournalGapException(loss.get());
            }
            StoredDescriptor inJournal = Optional.ofNullable(StoredDescriptor.read(catalog))
                    .orElseThrow(() -> new DamagedException("the journal", "it does not describe the store"));
            files.descriptors().requireOneStore(inJournal);
            Descriptor descriptor = inFiles != null
                    ? inFiles
                    : DescriptorFiles.unlock(options.directory.toString(), List.of(inJournal), options.masterKey);
            new Salvage(catalog, files.packs(), descriptor).run(loss.isPresent());
        }
        disk.syncDirectory(draft);
        setAside.addAll(files.descriptors().putDamagedAside());
        if (inFiles != null) {
            // Before the journal may be put aside, with the spare that may be the only whole one.
            files.descriptors().complete(inFiles, options.masterKey);
        }
        files.directory()
                .putAside(String.valueOf(files.own().lmdb().getFileName()))
                .ifPresent(setAside::add);
        disk.rename(draft, files.own().lmdb());
        if (loss.isPresent()) {
            // Last, since until the new catalog stands the journal is all there is.
            disk.syncDirectory(files.own().root());
            files.sites().forEach(site -> site.putAside(Site.JOURNAL).ifPresent(setAside::add));
        }
        return new Report(List.copyOf(setAside), loss.map(DamagedException::getMessage));
    }

    /**
     * What a repair did.
     *
     * @param setAside what it replaced, for the operator to delete
     * @param loss the damage from which on the journal's changes are lost
     */
    public record Report(List<String> setAside, Optional<String> loss) {
        @Internal
        public Report {}
    }
}
