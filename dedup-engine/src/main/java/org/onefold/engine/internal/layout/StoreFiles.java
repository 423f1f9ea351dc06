package org.onefold.engine.internal.layout;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.base.pack.PackCopySync;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.catalog.journal.JournalEnd;
import org.onefold.engine.internal.catalog.journal.JournalFiles;
import org.onefold.engine.resource.ResourceCloser;

/** A store's locked data directory and storage targets. It presents the packs and the journal of both copies as one. */
public final class StoreFiles implements AutoCloseable {
    private final Disk disk;
    private final List<DirectoryLayout> layouts = new ArrayList<>();
    private final List<StorageTarget> targets = new ArrayList<>();
    private final ResourceCloser closers = new ResourceCloser();
    private final StorageTarget directory;
    private final @Nullable TargetAddress copy;
    private final PackStore packs;

    /**
     * The address of a second copy that is not in use. It is read once, since a health check must work even while no
     * file can be opened.
     */
    private volatile Optional<String> unusedCopy = Optional.empty();

    private final JournalFiles journal;

    /**
     * Locks the directories and storage targets, creating any that are missing.
     *
     * @param remotePacks the target that has the packs; null if they are in the data directory
     * @param recreateCopy whether a second copy that has disappeared may be recreated
     * @throws CopyMissingException if the second copy has disappeared and may not be recreated
     */
    public StoreFiles(
            Disk disk,
            Path root,
            StorageTarget.@Nullable Remote remotePacks,
            @Nullable TargetAddress copy,
            boolean recreateCopy) {
        this.disk = disk;
        this.copy = copy;
        if (copy instanceof TargetAddress.Directory other
                && (absolute(other.path()).startsWith(absolute(root))
                        || absolute(root).startsWith(absolute(other.path())))) {
            throw new StoreException(
                    "the second copy, " + copy + ", must lie outside " + root + ", preferably on another disk");
        }
        try {
            directory = lock(root);
            new RemotePacksMarker(directory).check(remotePacks);
            targets.add(remotePacks == null ? directory : openRemote(remotePacks, "packs"));
            if (copy instanceof TargetAddress.Remote other) {
                targets.add(openRemote(other.remote(), "copy"));
                if (!recreateCopy && !targets.get(1).hasStoreFiles()) {
                    new SecondCopyMarker(directory).requireNew(copy);
                }
            } else if (copy instanceof TargetAddress.Directory other) {
                // Check before locking, which would create the directory.
                if (!recreateCopy
                        && StorageTarget.STORE_FILES.stream()
                                .map(other.path()::resolve)
                                .noneMatch(disk::exists)) {
                    new SecondCopyMarker(directory).requireNew(copy);
                }
                targets.add(lock(other.path()));
                if (disk.exists(layouts.get(1).lmdb())) {
                    throw new StoreException(copy + " is a store of its own, and cannot be the second copy of another");
                }
            }
            directory.requireStandalone();
            targets.forEach(StorageTarget::requireStandalone);
            // Reading the descriptors rejects a newer format, before anything in the targets is changed.
            descriptors().requireOneStore(null);
            packs = open(StorageTarget::packs);
            journal = new JournalFiles(open(StorageTarget::logs), open(StorageTarget::snapshots));
        } catch (RuntimeException e) {
            closers.close();
            throw e;
        }
    }

    private static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }

    private StorageTarget lock(Path root) {
        layouts.add(new DirectoryLayout(root));
        var target = new DirectoryTarget(disk, new DirectoryLayout(root));
        closers.add(target::close);
        return target;
    }

    private StorageTarget openRemote(StorageTarget.Remote remote, String role) {
        StorageTarget target =
                remote.open(dataLayout().lock(), dataLayout().cache().resolve(role));
        closers.add(target::close);
        return target;
    }

    private PackStore open(Function<StorageTarget, PackStore> kind) {
        PackStore files = targets.stream().map(kind).reduce(PackStore::mirrored).orElseThrow();
        closers.add(files::close);
        return files;
    }

    /** The data directory, whether or not it contains the packs. */
    public StorageTarget directory() {
        return directory;
    }

    /** The target with the packs, followed by the second copy if there is one. */
    public List<StorageTarget> targets() {
        return List.copyOf(targets);
    }

    public DirectoryLayout dataLayout() {
        return layouts.get(0);
    }

    /** The data directory's layout, followed by the second copy's if that is a local directory. */
    public List<DirectoryLayout> layouts() {
        return List.copyOf(layouts);
    }

    public DescriptorFiles descriptors() {
        return new DescriptorFiles(dataLayout(), targets());
    }

    public PackStore packs() {
        return packs;
    }

    public JournalFiles journal() {
        return journal;
    }

    /** Whether either storage target shows that a store was once created. */
    public boolean containsStore() {
        return descriptors().anyExists()
                || journal.lastNumber() > 0
                || !packs.list().isEmpty();
    }

    /**
     * Copies to each target the files that only the other has. The caller has checked that both belong to one store.
     */
    public void syncCopies() {
        List<JournalFiles> copies = journal.copies();
        if (copies.size() > 1 && copies.get(0).hasDivergedFrom(copies.get(1))) {
            throw new StoreException(targets.get(1).name() + " holds changes that "
                    + targets.get(0).name()
                    + " never had; to keep them, repair that copy as a store of its own; to discard them, empty it");
        }
        if (!targets.contains(directory)) {
            new RemotePacksMarker(directory).write(targets.get(0));
        }
        // Copy the journal last, so that it never refers to a pack that its target lacks.
        Stream.of(packs, journal.logs(), journal.snapshots()).forEach(PackCopySync::sync);
        if (copy != null) {
            new SecondCopyMarker(directory).write(copy);
        } else {
            unusedCopy = new SecondCopyMarker(directory).read();
        }
    }

    public JournalEnd journalEnd(byte[] storeId) {
        return new JournalEnd(
                disk, layouts.stream().map(DirectoryLayout::journalEnd).toList(), storeId);
    }

    /** Finds a local pack or journal directory that has disappeared since startup, as when a disk is unmounted. */
    public Optional<Path> findMissingDirectory() {
        return layouts.stream()
                .skip(targets.contains(directory) ? 0 : 1)
                .flatMap(layout -> Stream.of(layout.packs(), layout.journal()))
                .filter(path -> !disk.exists(path))
                .findFirst();
    }

    /** Whether both copies of the packs are known to be on one file system. */
    public boolean areCopiesOnOneDevice() {
        return targets.contains(directory)
                && layouts.size() > 1
                && disk.isSameDevice(dataLayout().packs(), layouts.get(1).packs());
    }

    /** Describes the store's second copy, if it had one before and was now opened without it. */
    public Optional<String> describeUnusedCopy() {
        var marker = new SecondCopyMarker(directory);
        return unusedCopy
                .filter(recorded -> marker.exists())
                .map(recorded -> "without --copy-to, the second copy in " + recorded
                        + " falls behind; if that is intended, delete " + marker.path());
    }

    @Override
    public void close() {
        closers.close();
    }
}
