package org.onefold.engine;

import java.util.List;
import java.util.Optional;
import org.onefold.engine.internal.compress.Compression;
import org.onefold.engine.internal.descriptor.Descriptor;
import org.onefold.engine.internal.journal.DurableCatalog;
import org.onefold.engine.internal.layout.Layout;
import org.onefold.engine.internal.pack.PackStore;
import org.onefold.engine.internal.room.Reserve;
import org.onefold.engine.key.MasterKey;

/** What an engine stands on: a store's identity, its catalog and its packs, open and known to belong together. */
interface Footing {
    Descriptor descriptor();

    PackStore packs();

    /** The directories that it writes to on this machine, its own first. */
    List<Layout> layouts();

    /** Call it once. The caller closes the result. */
    DurableCatalog openCatalog(Compression compression, Reserve reserve);

    void changeMasterKey(MasterKey key);

    /** Names a descriptor file that is missing or damaged, and with {@code heal} writes each such file anew. */
    default Optional<String> findDescriptorDamage(boolean heal) {
        return Optional.empty();
    }
}
