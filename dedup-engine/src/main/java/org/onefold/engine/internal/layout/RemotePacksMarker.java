package org.onefold.engine.internal.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.StoreException;

/**
 * A file in the data directory that records that the packs are in a remote storage target. Without it, a startup that
 * omitted the target would consider all packs lost.
 */
record RemotePacksMarker(StorageTarget directory) {
    private static final String FILE = "packs-at";
    private static final int MAX_BYTES = 8192;

    /** Throws unless the data directory is new, or keeps its packs locally or remotely as it did before. */
    void check(StorageTarget.@Nullable Remote packs) {
        if (packs == null && directory.exists(FILE)) {
            throw new StoreException(
                    directory.name() + " keeps its packs in " + read() + "; give that location when opening the store");
        } else if (packs != null && directory.hasStoreFiles()) {
            throw new StoreException(directory.name() + " keeps its packs itself; to move them to " + packs
                    + ", use that location as the second copy, and then repair a new data directory from it");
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
