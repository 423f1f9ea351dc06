package org.onefold.engine.internal.backend;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.base.disk.DiskReserve;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.catalog.journal.DurableCatalog;
import org.onefold.engine.internal.catalog.journal.JournaledCatalog;
import org.onefold.engine.internal.codec.compress.Compression;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.dedup.SegmentWriter;
import org.onefold.engine.internal.dedup.index.IndexCatchUp;
import org.onefold.engine.internal.layout.DirectoryLayout;
import org.onefold.engine.internal.layout.FormatUpgrade;
import org.onefold.engine.internal.layout.StoreFiles;
import org.onefold.engine.internal.layout.StoreOpener;
import org.onefold.engine.internal.layout.StoreSettings;
import org.onefold.engine.internal.maintenance.reclaim.LocalReclaimRounds;
import org.onefold.engine.internal.maintenance.reclaim.ReclaimRounds;
import org.onefold.engine.internal.storage.SegmentLocations;
import org.onefold.engine.job.Progress;
import org.onefold.engine.key.MasterKey;
import org.onefold.engine.resource.ResourceCloser;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.segment.SegmentSet;

/** The backend of a standalone store: an LMDB catalog, with a journal beside the packs. */
public final class LocalBackend implements StoreBackend {
    private final StoreFiles files;
    private final Catalog lmdbCatalog;
    private final Descriptor descriptor;
    private @Nullable MasterKey masterKey;

    private LocalBackend(StoreFiles files, Catalog lmdbCatalog, Descriptor descriptor, @Nullable MasterKey masterKey) {
        this.files = files;
        this.lmdbCatalog = lmdbCatalog;
        this.descriptor = descriptor;
        this.masterKey = masterKey;
    }

    public static LocalBackend open(StoreSettings settings, ResourceCloser closers) {
        StoreFiles files = settings.openFiles();
        closers.add(files::close);
        var opener = new StoreOpener(settings, files);
        Catalog lmdbCatalog = opener.openCatalog();
        closers.add(lmdbCatalog::close);
        Descriptor descriptor = opener.loadOrCreateDescriptor(lmdbCatalog);
        files.syncCopies();
        FormatUpgrade.run(settings, files, descriptor, lmdbCatalog);
        return new LocalBackend(files, lmdbCatalog, descriptor, settings.masterKey());
    }

    public StoreFiles files() {
        return files;
    }

    @Override
    public Descriptor descriptor() {
        return descriptor;
    }

    @Override
    public PackStore packs() {
        return files.packs();
    }

    @Override
    public List<DirectoryLayout> layouts() {
        return files.layouts();
    }

    @Override
    public DurableCatalog openCatalog(Compression compression, DiskReserve reserve) {
        return new JournaledCatalog(
                lmdbCatalog, files.journal(), files.journalEnd(descriptor.id()), descriptor, compression, reserve);
    }

    @Override
    public boolean isClustered() {
        return false;
    }

    @Override
    public Coordinator start(StoreComponents components, ResourceCloser closers) {
        closers.add(new IndexCatchUp(components.index(), components.segments())::close);
        return new LocalCoordinator(components);
    }

    @Override
    public synchronized void changeMasterKey(MasterKey key) {
        files.descriptors().writeAll(descriptor, key);
        masterKey = key;
    }

    @Override
    public synchronized Optional<String> findDescriptorDamage(boolean heal) {
        return files.descriptors().findDamage(descriptor, masterKey, heal);
    }

    /** The coordinator of a standalone store: one index, and only this process's pins. */
    private record LocalCoordinator(StoreComponents components) implements Coordinator {
        @Override
        public SegmentWriter segmentWriter(long domain, boolean compares, long maxBytes, Pins.Hold hold) {
            return components.segmentWriters().deduplicating(domain, compares, maxBytes, hold);
        }

        @Override
        public List<Long> findOnOtherNodes(long domain, List<Fingerprint> fingerprints) {
            return List.of();
        }

        @Override
        public ReclaimRounds rounds() {
            return new LocalReclaimRounds(
                    components.pins(), components.segments().writer());
        }

        @Override
        public void pruneIndex(SegmentSet needed, Progress progress) {
            SegmentLocations locations = components.segments().locations();
            components
                    .index()
                    .prune(
                            number -> needed.contains(number) || locations.find(number) != null,
                            () -> progress.advance(0));
        }
    }
}
