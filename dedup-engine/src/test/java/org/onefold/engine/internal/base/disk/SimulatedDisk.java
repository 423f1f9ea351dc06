package org.onefold.engine.internal.base.disk;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.Lock;
import java.util.function.Function;
import org.onefold.engine.Samples;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.fault.WritingStoppedException;

/**
 * An in-memory disk that tracks what was synced, and lets a test choose the outcome of each operation. Each top-level
 * directory is a separate file system.
 */
public final class SimulatedDisk implements Disk {
    /** Like LMDB's, a commit needs free space even if it only deletes. */
    private static final int COMMIT_BYTES = 4096;

    private final InodeTree tree;
    private final Set<Path> locks = new HashSet<>();
    private Function<DiskOperation, DiskOperation.Outcome> outcomes = operation -> DiskOperation.Outcome.DONE;
    private long capacityBytes = 1 << 30;

    public SimulatedDisk() {
        this(new InodeTree());
    }

    private SimulatedDisk(InodeTree tree) {
        this.tree = tree;
    }

    /** Asks {@code decider} before each operation, while no other runs. */
    public synchronized void decideBy(Function<DiskOperation, DiskOperation.Outcome> decider) {
        outcomes = decider;
    }

    public synchronized void limitTo(long bytes) {
        capacityBytes = bytes;
    }

    /** What the next process would find if this one were killed now. What is not synced is still at risk there. */
    public synchronized SimulatedDisk afterKill() {
        return new SimulatedDisk(tree.copy());
    }

    /** What a power cut now would leave. */
    public synchronized SimulatedDisk afterPowerCut(PowerCutOutcome powerCutOutcome) {
        return new SimulatedDisk(tree.afterPowerCut(powerCutOutcome));
    }

    /** Whether a sync of this file or directory would have anything to do. */
    public synchronized boolean isDirty(Path path) {
        return tree.find(path) != null && tree.find(path).isDirty();
    }

    /** Whether something is still at risk because its sync was skipped. */
    public synchronized boolean hasSkippedSync() {
        return tree.hasSkippedSync();
    }

    /** Equal for disks with the same names and bytes below {@code path}. */
    public synchronized long digest(Path path) {
        return tree.digest(tree.find(path));
    }

    /** Durably removes a file or a whole directory, as an accident would. */
    public synchronized void destroy(Path path) {
        if (exists(path)) {
            tree.move(path, null);
            tree.directory(path.getParent()).sync();
        }
    }

    /** Durably changes a byte. */
    public synchronized void flip(Path path, int offset) {
        store(file(path), Samples.flipped(file(path).cached, offset));
    }

    /**
     * Replaces a file's bytes in one durable step, without syncing its directory entry. A failed commit may have
     * happened.
     */
    public synchronized void commit(Path path, byte[] bytes) {
        if (requestOutcome(DiskOperation.Kind.COMMIT, path, COMMIT_BYTES + Math.max(0, bytes.length - size(path)))
                == DiskOperation.Outcome.IO_ERROR) {
            if (tree.tick() % 2 == 0) {
                store(file(path), bytes);
            }
            throw new WritingStoppedException(failure(path));
        }
        store(file(path), bytes);
    }

    private void store(Inode.File file, byte[] bytes) {
        file.change(tree.tick(), (before, powerCutOutcome) -> bytes);
        file.sync();
    }

    @Override
    public synchronized AppendableFile create(Path path) {
        begin(DiskOperation.Kind.CREATE, path);
        var file = new Inode.File(new byte[0]);
        tree.add(path, file);
        return new AppendableFile() {
            @Override
            public void append(byte[] bytes) {
                appendTo(file, path, bytes);
            }

            @Override
            public void truncate(long length) {
                synchronized (SimulatedDisk.this) {
                    begin(DiskOperation.Kind.TRUNCATE, path);
                    file.truncate(tree.tick(), Math.toIntExact(length));
                }
            }

            @Override
            public void sync() {
                flush(file, path);
            }

            @Override
            public void close() {}
        };
    }

    private synchronized void appendTo(Inode.File file, Path path, byte[] bytes) {
        if (requestOutcome(DiskOperation.Kind.APPEND, path, bytes.length) == DiskOperation.Outcome.IO_ERROR) {
            file.append(tree.tick(), Arrays.copyOf(bytes, bytes.length / 2));
            throw failure(path);
        }
        file.append(tree.tick(), bytes);
    }

    private synchronized void flush(Inode<?> inode, Path path) {
        switch (requestOutcome(DiskOperation.Kind.SYNC, path, 0)) {
            case SKIPPED -> inode.skipSync();
            case IO_ERROR -> {
                if (inode instanceof Inode.File) {
                    inode.forgetUnsynced();
                }
                throw failure(path);
            }
            default -> inode.sync();
        }
    }

    @Override
    public synchronized ReadableFile open(Path path) {
        Inode.File file = file(path);
        return new ReadableFile() {
            @Override
            public byte[] read(long offset, int length) {
                synchronized (SimulatedDisk.this) {
                    begin(DiskOperation.Kind.READ, path);
                    if (offset + length > file.cached.length) {
                        throw new DamagedException(path.toString(), "it ends before byte " + (offset + length));
                    }
                    return Arrays.copyOfRange(file.cached, (int) offset, (int) offset + length);
                }
            }

            @Override
            public void close() {}
        };
    }

    /** This is not a numbered operation, since callers ignore its failure. A power cut can still drop or tear it. */
    @Override
    public synchronized void overwrite(Path path, byte[] content) {
        if (!exists(path)) {
            tree.add(path, new Inode.File(new byte[0]));
        }
        byte[] copy = content.clone();
        file(path).change(tree.tick(), (before, powerCutOutcome) -> powerCutOutcome.tear(copy));
    }

    @Override
    public synchronized void createDirectory(Path directory) {
        if (!(tree.find(directory) instanceof Inode.Directory)) {
            begin(DiskOperation.Kind.CREATE, directory);
            tree.add(directory, new Inode.Directory(new TreeMap<>()));
        }
    }

    @Override
    public synchronized void syncDirectory(Path directory) {
        flush(tree.directory(directory), directory);
    }

    @Override
    public synchronized void rename(Path from, Path to) {
        begin(DiskOperation.Kind.RENAME, from);
        tree.move(from, to.getFileName().toString());
    }

    @Override
    public synchronized void delete(Path file) {
        if (exists(file)) {
            begin(DiskOperation.Kind.DELETE, file);
            tree.move(file, null);
        }
    }

    @Override
    public synchronized boolean exists(Path path) {
        return tree.find(path) != null;
    }

    @Override
    public synchronized List<Path> list(Path directory) {
        return tree.directory(directory).cached.keySet().stream()
                .map(directory::resolve)
                .toList();
    }

    @Override
    public synchronized long size(Path path) {
        return tree.size(tree.find(path));
    }

    @Override
    public synchronized DiskSpace space(Path directory) {
        return new DiskSpace(
                capacityBytes,
                Math.max(0, capacityBytes - size(directory.getRoot().resolve(directory.getName(0)))));
    }

    @Override
    public synchronized Lock tryLock(Path file) {
        if (!locks.add(file.normalize())) {
            return null;
        }
        return () -> {
            synchronized (this) {
                locks.remove(file.normalize());
            }
        };
    }

    private Inode.File file(Path path) {
        if (tree.find(path) instanceof Inode.File file) {
            return file;
        }
        throw new DamagedException(path.toString(), "it is missing");
    }

    private void begin(DiskOperation.Kind kind, Path path) {
        if (requestOutcome(kind, path, 0) == DiskOperation.Outcome.IO_ERROR) {
            throw failure(path);
        }
    }

    private DiskOperation.Outcome requestOutcome(DiskOperation.Kind kind, Path path, long bytes) {
        DiskOperation.Outcome outcome = outcomes.apply(new DiskOperation(kind, path));
        if (outcome == DiskOperation.Outcome.NO_SPACE
                || (bytes > 0 && bytes > space(path).usableBytes())) {
            throw new StoreFullException(path.toString(), null);
        }
        return outcome;
    }

    private static StoreException failure(Path path) {
        return new StoreException("cannot use " + path + ": Input/output error");
    }
}
