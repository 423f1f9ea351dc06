package org.onefold.engine.internal.base.disk;

import java.nio.file.Path;
import jnr.ffi.LibraryLoader;
import jnr.ffi.Platform;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Drops files from the kernel's page cache, for which the JDK has no call. It does nothing except on 64-bit Linux. */
public final class PageCache {
    private static final Logger LOG = LoggerFactory.getLogger(PageCache.class);
    private static final int O_RDONLY = 0;
    private static final int POSIX_FADV_DONTNEED = 4;
    private static final @Nullable LibC LIBC = load();

    private PageCache() {}

    private static @Nullable LibC load() {
        try {
            Platform platform = Platform.getNativePlatform();
            return platform.getOS() == Platform.OS.LINUX && platform.is64Bit()
                    ? LibraryLoader.create(LibC.class).failImmediately().load(platform.getStandardCLibraryName())
                    : null;
        } catch (LinkageError e) {
            LOG.warn(
                    "cannot evict files from the page cache, so a scrub may verify cached bytes instead of the disk: {}",
                    e.getMessage());
            return null;
        }
    }

    /** Evicts the file's pages, except dirty ones. A failure is ignored, since the read that follows reports it. */
    static void evict(Path file) {
        if (LIBC != null) {
            int descriptor = LIBC.open(file.toString(), O_RDONLY);
            if (descriptor >= 0) {
                LIBC.posix_fadvise(descriptor, 0, 0, POSIX_FADV_DONTNEED);
                LIBC.close(descriptor);
            }
        }
    }

    /** The C functions. It is public because the binding generates a class that implements it. */
    public interface LibC {
        int open(String path, int flags);

        int posix_fadvise(int descriptor, long offset, long length, int advice);

        int close(int descriptor);
    }
}
