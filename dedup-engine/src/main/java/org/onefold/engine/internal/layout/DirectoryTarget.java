package org.onefold.engine.internal.layout;

import java.nio.file.Path;
import java.util.Optional;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.base.pack.PackStore;

/** A storage target in a local directory, which it keeps locked. */
public final class DirectoryTarget implements StorageTarget {
    private final Disk disk;
    private final DirectoryLayout layout;
    private final Disk.Lock lock;

    /** Creates the directory if it is missing. */
    public DirectoryTarget(Disk disk, DirectoryLayout layout) {
        this.disk = disk;
        this.layout = layout;
        disk.createDirectories(layout.root());
        Disk.Lock acquired = disk.tryLock(layout.lock());
        if (acquired == null) {
            throw new StoreException(layout.root() + " is in use by another Onefold");
        }
        lock = acquired;
    }

    @Override
    public String name() {
        return layout.root().toString();
    }

    @Override
    public PackStore packs() {
        return PackStore.inDirectory(disk, layout.packs());
    }

    @Override
    public PackStore logs() {
        return PackStore.inDirectory(disk, layout.journal(), "log");
    }

    @Override
    public PackStore snapshots() {
        return PackStore.inDirectory(disk, layout.journal(), "snapshot");
    }

    @Override
    public boolean exists(String file) {
        return disk.exists(path(file));
    }

    @Override
    public byte[] read(String file, int maxBytes) {
        return disk.read(path(file), maxBytes);
    }

    @Override
    public void replace(String file, byte[] content) {
        disk.replace(path(file), content);
    }

    @Override
    public Optional<String> moveAside(String name) {
        if (!exists(name)) {
            return Optional.empty();
        }
        Path free = path(StorageTarget.unusedAsideName(name, this::exists));
        disk.rename(path(name), free);
        return Optional.of(free.toString());
    }

    private Path path(String name) {
        return layout.root().resolve(name);
    }

    @Override
    public void close() {
        lock.close();
    }
}
