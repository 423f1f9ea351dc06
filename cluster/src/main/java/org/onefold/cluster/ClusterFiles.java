package org.onefold.cluster;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.layout.DirectoryLayout;
import org.onefold.engine.internal.layout.DirectoryTarget;
import org.onefold.engine.internal.layout.StorageTarget;
import org.onefold.engine.resource.ResourceCloser;

/** A node's locked data directory, and the storage target that holds the cluster's packs. */
public final class ClusterFiles implements AutoCloseable {

    private static final int MAX_FILE_BYTES = 256;

    private final ResourceCloser closers = new ResourceCloser();
    private final DirectoryLayout layout;
    private final StorageTarget directory;
    private final StorageTarget target;
    private final PackStore packs;

    public ClusterFiles(Disk disk, Path root, StorageTarget.Remote remote) {
        layout = new DirectoryLayout(root);
        try {
            directory = new DirectoryTarget(disk, layout);
            closers.add(directory::close);
            if (disk.exists(layout.catalog()) || directory.hasStoreFiles()) {
                throw new StoreException(
                        root
                                + " is a store of its own, not a node's data directory; migrate it, and give the node a new directory");
            }
            disk.createDirectory(layout.lmdb());
            target = remote.open(layout.lock(), layout.cache().resolve("packs"));
            closers.add(target::close);
            if (target.exists(StorageTarget.DESCRIPTOR)) {
                throw new StoreException(
                        target.name() + " belongs to a standalone store; give the cluster an empty bucket or folder");
            }
            packs = target.packs();
            closers.add(packs::close);
        } catch (RuntimeException e) {
            closers.close();
            throw e;
        }
    }

    /** Returns the node's name. It is kept in the data directory, so that a restarted node gets its bins back. */
    public long nodeName() {
        String stored = directory.exists(StorageTarget.NODE_NAME) ? read(directory, StorageTarget.NODE_NAME) : "";
        if (stored.matches("\\p{XDigit}{16}")) {
            return HexFormat.fromHexDigitsToLong(stored);
        }
        long name = new SecureRandom().nextLong();
        directory.replace(StorageTarget.NODE_NAME, (HexFormat.of().toHexDigits(name) + "\n").getBytes(US_ASCII));
        return name;
    }

    public boolean hasClusterId() {
        return target.exists(StorageTarget.CLUSTER_ID);
    }

    /**
     * Throws unless the storage target holds this cluster's ID. If it has no ID and {@code mayWrite} is set, writes the
     * ID first.
     */
    public void requireClusterId(Descriptor descriptor, boolean mayWrite) {
        String id = HexFormat.of().formatHex(descriptor.id());
        if (mayWrite && !hasClusterId()) {
            target.replace(StorageTarget.CLUSTER_ID, (id + "\n").getBytes(US_ASCII));
        }
        if (!hasClusterId() || !read(target, StorageTarget.CLUSTER_ID).equals(id)) {
            throw new StoreException(target.name()
                    + " is not where this store keeps its packs; check the bucket's URL and the catalog's URL");
        }
    }

    private static String read(StorageTarget location, String file) {
        return new String(location.read(file, MAX_FILE_BYTES), US_ASCII).strip();
    }

    /** Returns the name of the storage target, for messages. */
    public String name() {
        return target.name();
    }

    public DirectoryLayout layout() {
        return layout;
    }

    public PackStore packs() {
        return packs;
    }

    @Override
    public void close() {
        closers.close();
    }
}
