package org.onefold.engine;

import java.util.List;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.compress.Compression;
import org.onefold.engine.internal.descriptor.Descriptor;
import org.onefold.engine.internal.journal.DurableCatalog;
import org.onefold.engine.internal.journal.JournaledCatalog;
import org.onefold.engine.internal.layout.Layout;
import org.onefold.engine.internal.layout.StoreFiles;
import org.onefold.engine.internal.lifetime.Closers;
import org.onefold.engine.internal.pack.PackStore;
import org.onefold.engine.internal.room.Reserve;
import org.onefold.engine.key.MasterKey;

/** Of a store that one process has to itself: LMDB, with a journal beside the packs. */
record OwnFooting(StoreFiles files, Catalog bare, Descriptor descriptor) implements Footing {
    static OwnFooting open(EngineOptions options, Closers closers) {
        var files = new StoreFiles(options.disk, options.directory, options.packs, options.copy);
        closers.add(files::close);
        var checks = new StartChecks(options, files);
        Catalog bare = checks.openCatalog();
        closers.add(bare::close);
        Descriptor descriptor = checks.describe(bare);
        files.align();
        return new OwnFooting(files, bare, descriptor);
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
        return new JournaledCatalog(bare, files.journal(), descriptor, compression, reserve);
    }

    @Override
    public void changeMasterKey(MasterKey key) {
        files.descriptors().complete(descriptor, key);
    }
}
