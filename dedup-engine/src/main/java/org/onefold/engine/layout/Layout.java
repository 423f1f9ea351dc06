package org.onefold.engine.layout;

import java.nio.file.Path;
import java.util.List;

/** The names within a store's directory. A second copy has the same, without {@code lmdb/}. */
public record Layout(Path root) {
    List<Path> descriptors(boolean withSpare) {
        return withSpare ? List.of(root.resolve("store"), journal().resolve("store")) : List.of(root.resolve("store"));
    }

    public Path packs() {
        return root.resolve("packs");
    }

    public Path journal() {
        return root.resolve("journal");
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
