package org.onefold.engine.internal.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.StoreException;

/**
 * Says in a store's directory that its packs are elsewhere. Without it, a start in the wrong way would take all packs
 * for lost.
 */
record RemotePacksMarker(StorageTarget directory) {
    private static final String FILE = "packs-at";
    private static final int MAX_BYTES = 8192;

    /** Throws unless the directory is new, or is used as it was before. */
    void check(StorageTarget.@Nullable Remote packs) {
        if (packs == null && directory.exists(FILE)) {
            throw new StoreException(directory.name() + " keeps its packs in " + read() + ", which must be named");
        } else if (packs != null && directory.hasStoreFiles()) {
            throw new StoreException(directory.name() + " keeps its packs itself; to move them to " + packs
                    + ", make that its second copy, and then repair a new directory from there");
        }
    }

    void write(StorageTarget packs) {
        if (!directory.exists(FILE) || !read().equals(packs.name())) {
            directory.replace(FILE, (packs.name() + "\n").getBytes(UTF_8));
        }
    }

    private String read() {
        return new String(directory.read(FILE, MAX_BYTES), UTF_8).strip();
    }
}
