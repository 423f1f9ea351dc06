package org.onefold.engine.internal.layout;

import java.nio.file.Path;

/** The paths within a data directory. A second copy has the same ones, except {@code lmdb/}. */
public record DirectoryLayout(Path root) {
    /** Local scratch space for remote storage targets. Nothing in it is needed after the process ends. */
    public Path cache() {
        return root.resolve("cache");
    }

    /** The temporary file for the data of slow clients. It has this name only while it is being opened. */
    public Path spill() {
        return root.resolve("spill");
    }

    public Path packs() {
        return root.resolve(StorageTarget.PACKS);
    }

    public Path journal() {
        return root.resolve(StorageTarget.JOURNAL);
    }

    public Path lmdb() {
        return root.resolve("lmdb");
    }

    public Path catalog() {
        return lmdb().resolve("catalog.mdb");
    }

    public Path index() {
        return lmdb().resolve("index.mdb");
    }

    /** Where a catalog is built from the journal. */
    public Path temporaryLmdb() {
        return root.resolve("lmdb.new");
    }

    /** Exists if the catalog was known to be damaged when the store was last closed. */
    public Path damageMarker() {
        return lmdb().resolve("damaged");
    }

    Path journalEnd() {
        return root.resolve("journal-end");
    }

    public Path lock() {
        return root.resolve("lock");
    }
}
