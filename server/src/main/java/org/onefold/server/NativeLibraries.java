package org.onefold.server;

import com.github.luben.zstd.util.Native;
import java.io.IOException;
import java.lang.reflect.InaccessibleObjectException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.DataDirectory;
import org.onefold.engine.fault.StoreException;

/**
 * Unpacks the native LMDB and zstd libraries into a directory that allows execution, because the temporary directory
 * may be mounted {@code noexec}. The files are deleted once they are loaded, so that a killed process leaves nothing
 * behind.
 */
public final class NativeLibraries {
    private static final List<String> PROPERTIES =
            List.of("lmdbjava.extract.dir", "jffi.extract.dir", "ZstdTempFolder");

    private NativeLibraries() {}

    /**
     * Loads the libraries and returns the result of {@code firstUse}, which must be the process's first use of LMDB.
     */
    public static <T> T loadFor(Path dataDirectory, Supplier<T> firstUse) {
        suppressUnsafeWarning();
        Path directory = createExecutableDirectory(Path.of(System.getProperty("java.io.tmpdir")));
        if (directory == null) {
            new DataDirectory(dataDirectory).create();
            directory = createExecutableDirectory(dataDirectory);
        }
        if (directory == null) {
            throw new StoreException("cannot unpack LMDB and zstd: neither the temporary directory nor " + dataDirectory
                    + " is writable and allows executable files; choose a directory that does with java"
                    + " -Djava.io.tmpdir=DIR");
        }
        for (String property : PROPERTIES) {
            System.getProperties()
                    .putIfAbsent(property, directory.toAbsolutePath().toString());
        }
        try {
            Native.load();
            return firstUse.get();
        } finally {
            remove(directory);
        }
    }

    private static @Nullable Path createExecutableDirectory(Path parent) {
        try {
            Path directory = Files.createTempDirectory(parent, "onefold-native-");
            Path probe = Files.createFile(directory.resolve("probe"));
            if (probe.toFile().setExecutable(true) && Files.isExecutable(probe)) {
                return directory;
            }
            remove(directory);
            return null;
        } catch (IOException e) {
            return null;
        }
    }

    private static void remove(Path directory) {
        try (Stream<Path> files = Files.list(directory)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
            Files.delete(directory);
        } catch (IOException e) {
            // Some systems cannot delete a loaded library. The libraries try again when the process exits.
        }
    }

    /**
     * Suppresses the warning that JDK 24 and later print when LMDB's binding uses {@code Unsafe}. A jar's manifest has
     * no option for this.
     */
    private static void suppressUnsafeWarning() {
        try {
            java.lang.reflect.Field warned = Class.forName("sun.misc.Unsafe").getDeclaredField("memoryAccessWarned");
            warned.setAccessible(true);
            warned.setBoolean(null, true);
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            // This JDK has no such warning, or does not allow suppressing it.
        }
    }
}
