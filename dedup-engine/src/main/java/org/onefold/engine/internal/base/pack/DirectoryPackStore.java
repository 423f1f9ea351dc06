package org.onefold.engine.internal.base.pack;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.RemovalCause;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.base.disk.AppendableFile;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.base.disk.ReadableFile;

/** Stores packs as files, 4,096 per subdirectory. */
final class DirectoryPackStore implements PackStore {
    private static final int MAX_OPEN_FILES = 256;
    private static final int SUBDIRECTORY_BITS = 12;
    private static final Pattern SUBDIRECTORY_NAME = Pattern.compile("[0-9a-f]{4,13}");

    private final Disk disk;
    private final Path directory;
    private final String suffix;
    private final Pattern fileName;
    private final Cache<Long, ReadableFile> openFiles = Caffeine.newBuilder()
            .maximumSize(MAX_OPEN_FILES)
            .executor(Runnable::run)
            .removalListener((@Nullable Long pack, @Nullable ReadableFile file, RemovalCause cause) ->
                    requireNonNull(file).close())
            .build();

    DirectoryPackStore(Disk disk, Path directory, String suffix) {
        this.disk = disk;
        this.directory = directory;
        this.suffix = suffix;
        this.fileName = Pattern.compile("([0-7][0-9a-f]{15})\\." + suffix);
        disk.createDirectories(directory);
        // Delete the temporary files that a crash during a put left behind.
        files().filter(file -> file.toString().endsWith(suffix + Disk.TEMP_SUFFIX))
                .forEach(disk::delete);
        // A killed process may have left directory entries that are not durable, and this process will rely on them.
        subdirectories().forEach(disk::syncDirectory);
        disk.syncDirectory(directory);
    }

    @Override
    public AppendableFile create(long pack) {
        disk.createDirectory(subdirectory(pack));
        AppendableFile file = disk.create(path(pack));
        return new AppendableFile() {
            private boolean nameSynced;

            @Override
            public void append(byte[] bytes) {
                file.append(bytes);
            }

            @Override
            public void truncate(long length) {
                file.truncate(length);
            }

            @Override
            public boolean isDetached() {
                return file.isDetached();
            }

            @Override
            public synchronized void sync() {
                file.sync();
                if (!nameSynced) {
                    disk.syncDirectory(subdirectory(pack));
                    disk.syncDirectory(directory);
                    nameSynced = true;
                }
            }

            @Override
            public void close() {
                file.close();
            }
        };
    }

    @Override
    public void put(long pack, Consumer<AppendableFile> content) {
        disk.createDirectory(subdirectory(pack));
        disk.replace(path(pack), content);
        disk.syncDirectory(directory);
    }

    @Override
    public byte[] read(long pack, long offset, int length) {
        return open(pack).read(offset, length);
    }

    @Override
    public void read(long pack, long offset, Slice target) {
        open(pack).read(offset, target);
    }

    private ReadableFile open(long pack) {
        return openFiles.get(pack, number -> disk.open(path(number)));
    }

    @Override
    public NavigableMap<Long, Long> list() {
        NavigableMap<Long, Long> lengths = new TreeMap<>();
        files().forEach(file -> {
            Matcher name = fileName.matcher(String.valueOf(file.getFileName()));
            if (name.matches()) {
                lengths.put(Long.parseLong(name.group(1), 16), disk.size(file));
            }
        });
        return lengths;
    }

    private Stream<Path> subdirectories() {
        return disk.list(directory).stream()
                .filter(subdirectory -> SUBDIRECTORY_NAME
                        .matcher(String.valueOf(subdirectory.getFileName()))
                        .matches());
    }

    private Stream<Path> files() {
        return subdirectories().flatMap(subdirectory -> disk.list(subdirectory).stream());
    }

    @Override
    public void delete(long pack) {
        disk.delete(path(pack));
        openFiles.invalidate(pack);
    }

    @Override
    public void invalidateCaches() {
        openFiles.invalidateAll();
        list().keySet().forEach(pack -> disk.evictFromCache(path(pack)));
    }

    @Override
    public void revalidate(long pack) {
        ReadableFile file = openFiles.getIfPresent(pack);
        if (file != null && file.isDetached()) {
            openFiles.invalidate(pack);
        }
    }

    @Override
    public String name(long pack) {
        return path(pack).toString();
    }

    @Override
    public void close() {
        openFiles.invalidateAll();
    }

    private Path subdirectory(long pack) {
        return directory.resolve("%04x".formatted(pack >>> SUBDIRECTORY_BITS));
    }

    private Path path(long pack) {
        return subdirectory(pack).resolve("%016x.%s".formatted(pack, suffix));
    }
}
