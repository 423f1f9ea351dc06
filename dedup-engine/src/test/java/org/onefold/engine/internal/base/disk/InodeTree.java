package org.onefold.engine.internal.base.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import org.onefold.engine.fault.StoreException;

/** The files and directories of a {@link SimulatedDisk}. Not thread-safe. */
final class InodeTree {
    private static final int ROOT = 0;

    private final Map<Integer, Inode<?>> inodes = new HashMap<>(Map.of(ROOT, new Inode.Directory(new TreeMap<>())));
    private int lastNumber;
    private long now;

    /** The time of a new change. */
    long tick() {
        return ++now;
    }

    /** Null if there is none. */
    Inode<?> find(Path path) {
        Inode<?> inode = inodes.get(ROOT);
        for (Path name : path.normalize()) {
            inode = inode instanceof Inode.Directory directory
                    ? inodes.get(directory.cached.get(name.toString()))
                    : null;
        }
        return inode;
    }

    Inode.Directory directory(Path path) {
        if (find(path) instanceof Inode.Directory directory) {
            return directory;
        }
        throw new StoreException("no such directory: " + path);
    }

    void add(Path path, Inode<?> inode) {
        if (find(path) != null) {
            throw new StoreException("cannot create " + path + ": a file of that name exists");
        }
        inodes.put(++lastNumber, inode);
        directory(path.getParent())
                .relink(tick(), lastNumber, null, path.getFileName().toString());
    }

    /** Renames a file or a directory, or deletes it if the new name is null. */
    void move(Path path, String newName) {
        Inode.Directory parent = directory(path.getParent());
        String name = path.getFileName().toString();
        parent.relink(tick(), parent.cached.get(name), name, newName);
    }

    long size(Inode<?> inode) {
        if (inode instanceof Inode.Directory directory) {
            return directory.cached.values().stream()
                    .mapToLong(child -> size(inodes.get(child)))
                    .sum();
        }
        return inode instanceof Inode.File file ? file.cached.length : 0;
    }

    boolean hasSkippedSync() {
        return inodes.values().stream().anyMatch(Inode::hasSkippedSync);
    }

    InodeTree copy() {
        var copy = new InodeTree();
        copy.lastNumber = lastNumber;
        copy.now = now;
        inodes.forEach((number, inode) -> copy.inodes.put(
                number,
                inode instanceof Inode.File file
                        ? file.copyInto(new Inode.File(file.cached))
                        : ((Inode.Directory) inode).copyInto(new Inode.Directory(new TreeMap<>()))));
        return copy;
    }

    InodeTree afterPowerCut(PowerCutOutcome powerCutOutcome) {
        var remains = new InodeTree();
        remains.lastNumber = lastNumber;
        salvage(ROOT, powerCutOutcome, remains);
        return remains;
    }

    private void salvage(int number, PowerCutOutcome powerCutOutcome, InodeTree remains) {
        if (inodes.get(number) instanceof Inode.Directory directory) {
            SortedMap<String, Integer> entries = directory.afterPowerCut(powerCutOutcome, now);
            remains.inodes.put(number, new Inode.Directory(entries));
            entries.values().forEach(child -> salvage(child, powerCutOutcome, remains));
        } else {
            remains.inodes.put(
                    number, new Inode.File(((Inode.File) inodes.get(number)).afterPowerCut(powerCutOutcome, now)));
        }
    }

    /** Equal for trees with the same names and bytes below {@code inode}. */
    long digest(Inode<?> inode) {
        var crc = new CRC32C();
        if (inode instanceof Inode.Directory directory) {
            directory.cached.forEach(
                    (name, child) -> crc.update((name + "/" + digest(inodes.get(child))).getBytes(UTF_8)));
        } else if (inode instanceof Inode.File file) {
            // Not a CRC32C, which has the same value for all files that end in their own CRC32C.
            return Arrays.hashCode(file.cached);
        }
        return crc.getValue();
    }
}
