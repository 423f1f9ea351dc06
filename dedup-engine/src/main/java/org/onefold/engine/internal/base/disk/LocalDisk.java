package org.onefold.engine.internal.base.disk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The real file system. */
class LocalDisk implements Disk {
    /** Closing any handle to a file drops the process's POSIX lock on it, so a locked file is never opened twice. */
    private static final Set<Path> LOCKED = ConcurrentHashMap.newKeySet();

    @Override
    public AppendableFile create(Path file) {
        try {
            Files.createFile(file, permissions(file, "rw-------"));
            return new LocalAppendableFile(file);
        } catch (IOException e) {
            throw DiskErrors.ofWrite("create", file, e);
        }
    }

    @Override
    public ReadableFile open(Path file) {
        return new LocalReadableFile(file);
    }

    @Override
    public void overwrite(Path file, byte[] content) {
        try {
            if (!Files.exists(file)) {
                Files.createFile(file, permissions(file, "rw-------"));
            }
            try (var out = new RandomAccessFile(file.toFile(), "rw")) {
                out.write(content);
            }
        } catch (IOException e) {
            throw DiskErrors.ofWrite("write", file, e);
        }
    }

    @Override
    public void evictFromCache(Path file) {
        PageCache.evict(file);
    }

    @Override
    public boolean isSameDevice(Path one, Path other) {
        try {
            return Files.getAttribute(one, "unix:dev").equals(Files.getAttribute(other, "unix:dev"));
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }

    @Override
    public void createDirectory(Path directory) {
        try {
            Files.createDirectory(directory, permissions(directory, "rwx------"));
        } catch (IOException e) {
            if (!Files.isDirectory(directory)) {
                throw DiskErrors.ofWrite("create the directory", directory, e);
            }
        }
    }

    @Override
    public void syncDirectory(Path directory) {
        // Unlike a FileChannel, an AsynchronousFileChannel is not closed by an interrupt.
        try (var channel = AsynchronousFileChannel.open(directory, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException e) {
            throw DiskErrors.of("sync", directory, e);
        }
    }

    @Override
    public void rename(Path from, Path to) {
        try {
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw DiskErrors.ofWrite("rename", from, e);
        }
    }

    @Override
    public void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw DiskErrors.of("delete", file, e);
        }
    }

    @Override
    public boolean exists(Path path) {
        return Files.exists(path);
    }

    @Override
    public List<Path> list(Path directory) {
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.toList();
        } catch (IOException e) {
            throw DiskErrors.of("list", directory, e);
        }
    }

    @Override
    public long size(Path path) {
        var total = new AtomicLong();
        try {
            Files.walkFileTree(
                    path, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                        @Override
                        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                            total.addAndGet(attributes.size());
                            return FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
                            // The file was deleted meanwhile, or belongs to someone else, like lost+found on a volume.
                            if (e instanceof NoSuchFileException
                                    || (e instanceof AccessDeniedException && !file.equals(path))) {
                                return FileVisitResult.CONTINUE;
                            }
                            throw e;
                        }
                    });
        } catch (IOException e) {
            throw DiskErrors.of("measure", path, e);
        }
        return total.get();
    }

    @Override
    public DiskSpace space(Path directory) {
        return new DiskSpace(
                directory.toFile().getTotalSpace(), directory.toFile().getUsableSpace());
    }

    @Override
    public @Nullable Lock tryLock(Path file) {
        try {
            Path name = requireNonNull(file.toAbsolutePath().getParent())
                    .toRealPath()
                    .resolve(file.getFileName());
            if (!LOCKED.add(name)) {
                return null;
            }
            Lock acquired = null;
            try {
                acquired = lock(name);
                return acquired;
            } finally {
                if (acquired == null) {
                    LOCKED.remove(name);
                }
            }
        } catch (IOException e) {
            throw DiskErrors.ofWrite("write", file, e);
        }
    }

    private static @Nullable Lock lock(Path file) throws IOException {
        FileChannel channel = FileChannel.open(
                file, Set.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE), permissions(file, "rw-------"));
        FileLock lock = null;
        try {
            lock = channel.tryLock();
        } finally {
            if (lock == null) {
                channel.close();
            }
        }
        if (lock == null) {
            return null;
        }
        return () -> {
            try {
                channel.close();
            } catch (IOException e) {
                throw DiskErrors.of("unlock", file, e);
            } finally {
                LOCKED.remove(file);
            }
        };
    }

    private static FileAttribute<?>[] permissions(Path path, String mode) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix")
                ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode))}
                : new FileAttribute<?>[0];
    }
}
