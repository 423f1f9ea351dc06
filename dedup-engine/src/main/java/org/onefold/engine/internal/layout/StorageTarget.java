package org.onefold.engine.internal.layout;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.base.pack.PackStore;

/**
 * A directory or a bucket with everything needed to rebuild a store: its descriptor, packs and journal. One process has
 * exclusive use of it until it is closed. File names are relative, with slashes. Thread-safe.
 */
public interface StorageTarget extends AutoCloseable {
    String DESCRIPTOR = "store";
    String PACKS = "packs";
    String JOURNAL = "journal";
    List<String> STORE_FILES = List.of(DESCRIPTOR, PACKS, JOURNAL);

    /** Only the data directory of a cluster node has this file. */
    String NODE_NAME = "node";

    /** Only the storage target with a cluster's packs has this file. */
    String CLUSTER_ID = "cluster";

    /** The target's name for use in messages. */
    String name();

    /** Opens the packs. Call it once, and close the result before the target. The same goes for logs and snapshots. */
    PackStore packs();

    PackStore logs();

    PackStore snapshots();

    boolean exists(String file);

    /** Whether any file or directory of a standalone store is here, even an empty one. */
    default boolean hasStoreFiles() {
        return STORE_FILES.stream().anyMatch(this::exists);
    }

    /** Throws if this belongs to a cluster, so that a standalone store does not use a cluster's directory or packs. */
    default void requireStandalone() {
        if (exists(NODE_NAME) || exists(CLUSTER_ID)) {
            throw new StoreException(name() + " belongs to a cluster; give the cluster's catalog when opening it");
        }
    }

    /** Reads a small file, or its first {@code maxBytes}. */
    byte[] read(String file, int maxBytes);

    /** Writes a small file durably. After a crash it is either complete or unchanged. */
    void replace(String file, byte[] content);

    /** Renames a file or a directory to an unused name, and returns the full new name; empty if it does not exist. */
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

    /** The address of a remote storage target. Its {@code toString} is the target's name. */
    @FunctionalInterface
    interface Remote {
        /**
         * Opens the target for the exclusive use of this process.
         *
         * @param lock a file that this process keeps locked, which proves that the lock's previous owner has ended
         * @param scratch a local directory for the target's own use
         * @throws StoreException if another process is using the target
         */
        StorageTarget open(Path lock, Path scratch);
    }
}
