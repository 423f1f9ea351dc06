package org.onefold.engine.internal.base.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a path still leads to the file that was opened. An open descriptor goes on working after its file has
 * been deleted or replaced.
 *
 * @param key the device and inode; null where the file system has none
 */
record FileIdentity(@Nullable Object key) {
    static FileIdentity of(Path path) throws IOException {
        return new FileIdentity(
                Files.readAttributes(path, BasicFileAttributes.class).fileKey());
    }

    /** Whether the path names this file, with at least {@code minBytes}. */
    boolean isAt(Path path, long minBytes) {
        try {
            BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
            return Objects.equals(now.fileKey(), key) && now.size() >= minBytes;
        } catch (IOException e) {
            return false;
        }
    }
}
