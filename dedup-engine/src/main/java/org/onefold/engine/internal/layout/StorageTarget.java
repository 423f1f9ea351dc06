package org.onefold.engine.internal.layout;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.base.pack.PackStore;

/**
 * Holds all that rebuilds a store: its descriptor, packs and journal. One process has it until it closes it. Names are
 * relative, with slashes. Thread-safe.
 */
public interface StorageTarget extends AutoCloseable {
    String DESCRIPTOR = "store";
    String PACKS = "packs";
    String JOURNAL = "journal";
    List<String> STORE_FILES = List.of(DESCRIPTOR, PACKS, JOURNAL);

    /** Only the directory of a cluster's node has this file. */
    String NODE_NAME = "node";

    /** Only the site of a cluster's packs has this file. */
    String CLUSTER_ID = "cluster";

    /** What to call it in a message. */
    String name();

    /** Opens the packs. Call it once, and close them before the site; likewise for the logs and the snapshots. */
    PackStore packs();

    PackStore logs();

    PackStore snapshots();

    boolean exists(String file);

    /** Whether any part of a store of one process is here, even an empty one. */
    default boolean hasStoreFiles() {
        return STORE_FILES.stream().anyMatch(this::exists);
    }

    /** Keeps a standalone store from taking a cluster's directory or packs for its own. */
    default void requireStandalone() {
        if (exists(NODE_NAME) || exists(CLUSTER_ID)) {
            throw new StoreException(name() + " belongs to a cluster, whose catalog must be named");
        }
    }

    /** Reads a small file, or its first {@code maxBytes}. */
    byte[] read(String file, int maxBytes);

    /** Writes a small file durably. After a crash it is whole or as it was before. */
    void replace(String file, byte[] content);

    /** Gives a file or a folder a name that is free, and returns that in full; empty if there is no such thing. */
    Optional<String> moveAside(String name);

    @Override
    void close();

    /** The first name for {@link #moveAside} that is not taken. */
    static String unusedAsideName(String name, Predicate<String> taken) {
        return IntStream.iterate(1, count -> count + 1)
                .mapToObj(count -> name + ".before-repair-" + count)
                .filter(taken.negate())
                .findFirst()
                .orElseThrow();
    }

    /** Reaches a site on another machine. Its {@code toString} names the site. */
    @FunctionalInterface
    interface Remote {
        /**
         * Takes the site for this process.
         *
         * @param lock a file that this process keeps locked, which proves that its last holder has ended
         * @param scratch a local directory for the site's own use
         * @throws StoreException if another process has the site
         */
        StorageTarget open(Path lock, Path scratch);
    }
}
