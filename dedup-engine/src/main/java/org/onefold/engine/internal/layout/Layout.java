package org.onefold.engine.internal.layout;

import java.nio.file.Path;

/** The names within a store's directory. A second copy has the same, without {@code lmdb/}. */
public record Layout(Path root) {
    /** What sites on other machines keep here. Nothing in it outlasts the process. */
    public Path cache() {
        return root.resolve("cache");
    }

    public Path packs() {
        return root.resolve(Site.PACKS);
    }

    public Path journal() {
        return root.resolve(Site.JOURNAL);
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

    Path lock() {
        return root.resolve("lock");
    }
}
