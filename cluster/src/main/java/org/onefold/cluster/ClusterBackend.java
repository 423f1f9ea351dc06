package org.onefold.cluster;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.NavigableMap;
import org.onefold.cluster.link.NodeTransport;
import org.onefold.cluster.member.FencedCatalog;
import org.onefold.cluster.member.LocalMember;
import org.onefold.cluster.member.MemberList;
import org.onefold.cluster.member.Membership;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.backend.Coordinator;
import org.onefold.engine.internal.backend.StoreBackend;
import org.onefold.engine.internal.backend.StoreComponents;
import org.onefold.engine.internal.base.disk.DiskReserve;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.catalog.NumberSequence;
import org.onefold.engine.internal.catalog.StoredDescriptor;
import org.onefold.engine.internal.catalog.journal.DurableCatalog;
import org.onefold.engine.internal.codec.compress.Compression;
import org.onefold.engine.internal.layout.DescriptorFiles;
import org.onefold.engine.internal.layout.DirectoryLayout;
import org.onefold.engine.internal.layout.StoreSettings;
import org.onefold.engine.key.MasterKey;
import org.onefold.engine.resource.ResourceCloser;
import org.onefold.engine.segment.SegmentSize;

/**
 * The storage of one cluster node: the catalog and packs that all nodes share, and the membership that allows this node
 * to write to them.
 *
 * @param sharedCatalog the catalog without fencing; the engine writes through a {@link FencedCatalog} around it
 */
record ClusterBackend(
        ClusterFiles files,
        Catalog sharedCatalog,
        Descriptor descriptor,
        Membership membership,
        NodeTransport link,
        long peerMemoryBytes)
        implements StoreBackend {
    static ClusterBackend open(StoreSettings settings, ClusterOptions cluster, ResourceCloser closers) {
        if (settings.copy() != null || settings.packs() != null) {
            throw new IllegalArgumentException("a cluster node cannot have a second copy or a pack location of its own;"
                    + " replicate the cluster's bucket in the object store instead");
        }
        var files = new ClusterFiles(settings.disk(), settings.directory(), cluster.packs);
        closers.add(files::close);
        Catalog sharedCatalog = cluster.catalog.get();
        closers.add(sharedCatalog::close);
        if (!cluster.mayCreate && StoredDescriptor.read(sharedCatalog) == null) {
            throw new StoreException("the catalog holds no cluster; check its URL, or start a node to create one");
        }
        Descriptor descriptor = loadOrCreateDescriptor(settings, files, sharedCatalog);
        settings.requireSegmentSize(descriptor, "the cluster");
        long capacity = cluster.capacityBytes > 0
                ? cluster.capacityBytes
                : settings.disk().space(settings.directory()).totalBytes();
        var membership = new Membership(
                sharedCatalog, new LocalMember(sharedCatalog, files.nodeName(), cluster.lease, Math.max(1, capacity)));
        closers.add(membership::close);
        return new ClusterBackend(
                files, sharedCatalog, descriptor, membership, cluster.link, settings.memoryBytes() / 4);
    }

    /**
     * Reads the cluster's descriptor, or creates it for a new cluster. Any number of nodes may do this at once: the
     * steps are ordered so that another node's progress cannot make a check fail.
     */
    private static Descriptor loadOrCreateDescriptor(StoreSettings settings, ClusterFiles files, Catalog catalog) {
        NavigableMap<Long, Long> packs = files.packs().list();
        boolean targetIsEmpty = packs.isEmpty() && !files.hasClusterId();
        StoredDescriptor fresh = Descriptor.random(
                        requireNonNullElse(settings.segmentSize(), SegmentSize.DEFAULT), settings.masterKey() != null)
                .stored(settings.masterKey());
        StoredDescriptor stored = catalog.write(writer -> {
            StoredDescriptor found = StoredDescriptor.read(writer);
            if (found == null && (!targetIsEmpty || Migration.isUnfinished(writer))) {
                throw new StoreException(
                        files.name()
                                + " holds a store, and the catalog does not; use that store's catalog, or finish the migration");
            }
            return found != null ? found : fresh.write(writer);
        });
        Descriptor descriptor = DescriptorFiles.unlock("the cluster", List.of(stored), settings.masterKey());
        long firstUnused = NumberSequence.ofPacks(catalog).firstUnreserved();
        files.requireClusterId(descriptor, firstUnused == 1 && packs.isEmpty());
        if (!packs.isEmpty() && packs.lastKey() >= firstUnused) {
            throw new StoreException("the catalog is older than "
                    + files.packs().name(packs.lastKey()) + "; restore the database to its latest commit");
        }
        if (stored.hasOlderFormat()) {
            catalog.write(writer -> upgrade(writer, descriptor.stored(settings.masterKey())));
        }
        return descriptor;
    }

    /**
     * Upgrades the format. Nodes of the earlier release are expelled in the same transaction, so none of them writes to
     * the new format.
     */
    private static boolean upgrade(CatalogWriter writer, StoredDescriptor current) {
        boolean isFirst = requireNonNull(StoredDescriptor.read(writer)).hasOlderFormat();
        if (isFirst) {
            current.write(writer);
            MemberList.removeAll(writer);
        }
        return isFirst;
    }

    @Override
    public PackStore packs() {
        return files.packs();
    }

    @Override
    public List<DirectoryLayout> layouts() {
        return List.of(files.layout());
    }

    @Override
    public DurableCatalog openCatalog(Compression compression, DiskReserve reserve) {
        return new FencedCatalog(sharedCatalog, membership);
    }

    @Override
    public boolean isClustered() {
        return true;
    }

    @Override
    public Coordinator start(StoreComponents components, ResourceCloser closers) {
        return new Cluster(components, membership, link, peerMemoryBytes, closers);
    }

    @Override
    public void changeMasterKey(MasterKey key) {
        sharedCatalog.write(descriptor.stored(key)::write);
    }
}
