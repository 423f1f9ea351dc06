package org.onefold.engine.internal.backend;

import org.onefold.engine.internal.layout.FormatUpgrade;
import org.onefold.engine.internal.layout.StartChecks;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.codec.compress.Compression;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.dedup.index.IndexCatchUp;
import org.onefold.engine.internal.catalog.journal.DurableCatalog;
import org.onefold.engine.internal.catalog.journal.JournaledCatalog;
import org.onefold.engine.internal.layout.Layout;
import org.onefold.engine.internal.layout.StoreFiles;
import org.onefold.engine.internal.layout.StoreSettings;
import org.onefold.engine.resource.Closers;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.base.disk.Reserve;
import org.onefold.engine.key.MasterKey;

/** Of a store that one process has to itself: LMDB, with a journal beside the packs. */
public final class OwnFooting implements StoreBackend {
    private final StoreFiles files;
    private final Catalog bare;
    private final Descriptor descriptor;
    private @Nullable MasterKey masterKey;

    private OwnFooting(StoreFiles files, Catalog bare, Descriptor descriptor, @Nullable MasterKey masterKey) {
        this.files = files;
        this.bare = bare;
        this.descriptor = descriptor;
        this.masterKey = masterKey;
    }

    public static OwnFooting open(StoreSettings settings, Closers closers) {
        StoreFiles files = settings.openFiles();
        closers.add(files::close);
        var checks = new StartChecks(settings, files);
        Catalog bare = checks.openCatalog();
        closers.add(bare::close);
        Descriptor descriptor = checks.describe(bare);
        files.align();
        FormatUpgrade.run(settings, files, descriptor, bare);
        return new OwnFooting(files, bare, descriptor, settings.masterKey());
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
    public List<Layout> layouts() {
        return files.layouts();
    }

    @Override
    public DurableCatalog openCatalog(Compression compression, Reserve reserve) {
        return new JournaledCatalog(
                bare, files.journal(), files.journalEnd(descriptor.id()), descriptor, compression, reserve);
    }

    @Override
    public boolean isShared() {
        return false;
    }

    @Override
    public Coordinator start(StoreComponents components, Closers closers) {
        closers.add(new IndexCatchUp(components.index(), components.segments())::close);
        return new LocalCoordinator(components);
    }

    @Override
    public synchronized void changeMasterKey(MasterKey key) {
        files.descriptors().complete(descriptor, key);
        masterKey = key;
    }

    @Override
    public synchronized Optional<String> findDescriptorDamage(boolean heal) {
        return files.descriptors().findDamage(descriptor, masterKey, heal);
    }
}
