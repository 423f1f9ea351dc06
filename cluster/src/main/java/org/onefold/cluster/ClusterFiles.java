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

/** A node's own directory, locked, and the site where its cluster keeps the packs. */
public final class ClusterFiles implements AutoCloseable {

    private static final int MAX_FILE_BYTES = 256;

    private final ResourceCloser closers = new ResourceCloser();
    private final DirectoryLayout own;
    private final StorageTarget directory;
    private final StorageTarget site;
    private final PackStore packs;

    public ClusterFiles(Disk disk, Path root, StorageTarget.Remote remote) {
        own = new DirectoryLayout(root);
        try {
            directory = new DirectoryTarget(disk, own);
            closers.add(directory::close);
            if (disk.exists(own.catalog()) || directory.hasStoreFiles()) {
                throw new StoreException(
                        root + " is a store of its own; migrate it, and give the node a new directory");
            }
            disk.createDirectory(own.lmdb());
            site = remote.open(own.lock(), own.cache().resolve("packs"));
            closers.add(site::close);
            if (site.exists(StorageTarget.DESCRIPTOR)) {
                throw new StoreException(site.name() + " belongs to a store that is no cluster");
            }
            packs = site.packs();
            closers.add(packs::close);
        } catch (RuntimeException e) {
            closers.close();
            throw e;
        }
    }

    /** The same at each start, so that the node gets its bins back. */
    public long nodeName() {
        String kept = directory.exists(StorageTarget.NODE_NAME) ? read(directory, StorageTarget.NODE_NAME) : "";
        if (kept.matches("\\p{XDigit}{16}")) {
            return HexFormat.fromHexDigitsToLong(kept);
        }
        long name = new SecureRandom().nextLong();
        directory.replace(StorageTarget.NODE_NAME, (HexFormat.of().toHexDigits(name) + "\n").getBytes(US_ASCII));
        return name;
    }

    public boolean isMarked() {
        return site.exists(StorageTarget.CLUSTER_ID);
    }

    /** Throws unless the site is marked as this store's, or has no mark and {@code mayMark} it. */
    public void requireMark(Descriptor descriptor, boolean mayMark) {
        String id = HexFormat.of().formatHex(descriptor.id());
        if (mayMark && !isMarked()) {
            site.replace(StorageTarget.CLUSTER_ID, (id + "\n").getBytes(US_ASCII));
        }
        if (!isMarked() || !read(site, StorageTarget.CLUSTER_ID).equals(id)) {
            throw new StoreException(site.name() + " is not where this store keeps its packs");
        }
    }

    private static String read(StorageTarget place, String file) {
        return new String(place.read(file, MAX_FILE_BYTES), US_ASCII).strip();
    }

    /** The site's. */
    public String name() {
        return site.name();
    }

    public DirectoryLayout own() {
        return own;
    }

    public PackStore packs() {
        return packs;
    }

    @Override
    public void close() {
        closers.close();
    }
}
