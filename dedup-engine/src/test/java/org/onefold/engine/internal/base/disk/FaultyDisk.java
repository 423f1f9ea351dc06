package org.onefold.engine.internal.base.disk;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.StoreFullException;

/** The local disk, but it fails on request and knows what a power cut would leave. LMDB's files bypass it. */
public final class FaultyDisk implements Disk {
    private final Disk real = Disk.local();
    private final Map<Path, Long> syncedBytes = new ConcurrentHashMap<>();
    private final Set<Path> unsyncedNames = ConcurrentHashMap.newKeySet();
    private final AtomicInteger syncs = new AtomicInteger();
    private volatile StoreException readFault;
    private final AtomicReference<StoreException> syncFault = new AtomicReference<>();
    private final AtomicReference<StoreException> appendFault = new AtomicReference<>();

    /** Fails the next sync of a file or a directory. Later ones claim success, as they do on Linux. */
    public void failNextSync() {
        syncFault.set(new StoreException("cannot sync: Input/output error"));
    }

    /** Fails the next append. Unless the fault is a full disk, half of its bytes are written. */
    public void failNextAppend(StoreException fault) {
        appendFault.set(fault);
    }

    /** How many syncs were tried. */
    public int syncs() {
        return syncs.get();
    }

    /** Copies a directory, in which nothing is being written, as a power cut would leave it. */
    public void copyWhatIsDurable(Path from, Path to) throws IOException {
        Files.createDirectories(to);
        for (Path entry : real.list(from)) {
            Path copy = to.resolve(entry.getFileName());
            // Reading a lock file would drop this process's lock on it.
            if (unsyncedNames.contains(entry) || entry.toString().endsWith("lock")) {
                continue;
            }
            if (Files.isDirectory(entry)) {
                copyWhatIsDurable(entry, copy);
            } else {
                Files.write(copy, real.read(entry, Math.toIntExact(syncedBytes.getOrDefault(entry, real.size(entry)))));
            }
        }
    }

    @Override
    public AppendableFile create(Path file) {
        AppendableFile out = real.create(file);
        syncedBytes.put(file, 0L);
        unsyncedNames.add(file);
        return new AppendableFile() {
            @Override
            public void append(byte[] bytes) {
                StoreException fault = appendFault.getAndSet(null);
                if (fault != null) {
                    out.append(Arrays.copyOf(bytes, fault instanceof StoreFullException ? 0 : bytes.length / 2));
                    throw fault;
                }
                out.append(bytes);
            }

            @Override
            public void truncate(long length) {
                out.truncate(length);
            }

            @Override
            public void sync() {
                beginSync();
                syncedBytes.put(file, real.size(file));
            }

            @Override
            public void close() {
                out.close();
            }
        };
    }

    @Override
    public void syncDirectory(Path directory) {
        beginSync();
        unsyncedNames.removeIf(name -> directory.equals(name.getParent()));
    }

    private void beginSync() {
        syncs.incrementAndGet();
        StoreException fault = syncFault.getAndSet(null);
        if (fault != null) {
            throw fault;
        }
    }

    @Override
    public void createDirectory(Path directory) {
        if (!real.exists(directory)) {
            unsyncedNames.add(directory);
        }
        real.createDirectory(directory);
    }

    @Override
    public void rename(Path from, Path to) {
        real.rename(from, to);
        syncedBytes.put(to, requireNonNullElse(syncedBytes.remove(from), real.size(to)));
        unsyncedNames.add(to);
    }

    /** Makes every read of a pack fail, until this is called with null. */
    public void failPackReads(StoreException fault) {
        readFault = fault;
    }

    @Override
    public ReadableFile open(Path file) {
        ReadableFile in = real.open(file);
        return new ReadableFile() {
            @Override
            public byte[] read(long offset, int length) {
                StoreException fault = readFault;
                if (fault != null && file.toString().endsWith(".pack")) {
                    throw fault;
                }
                return in.read(offset, length);
            }

            @Override
            public void close() {
                in.close();
            }
        };
    }

    @Override
    public void overwrite(Path file, byte[] content) {
        real.overwrite(file, content);
    }

    @Override
    public void delete(Path file) {
        real.delete(file);
    }

    @Override
    public boolean exists(Path path) {
        return real.exists(path);
    }

    @Override
    public List<Path> list(Path directory) {
        return real.list(directory);
    }

    @Override
    public long size(Path path) {
        return real.size(path);
    }

    @Override
    public DiskSpace space(Path directory) {
        return real.space(directory);
    }

    @Override
    public Lock tryLock(Path file) {
        return real.tryLock(file);
    }
}
