package org.onefold.cluster.bucket;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.UUID;

/**
 * Identifies the holder of a lock file, so that a process restarted after a crash recognizes the bucket lease as its
 * own.
 */
final class LockOwner {
    private static final Path BOOT_ID = Path.of("/proc/sys/kernel/random/boot_id");

    private LockOwner() {}

    /**
     * Returns an ID that repeats only for the same lock file until the next reboot, and never for a copy of the file.
     */
    static UUID of(Path lock, String role) {
        try {
            Object inode = Files.readAttributes(lock, BasicFileAttributes.class).fileKey();
            return inode == null
                    ? UUID.randomUUID()
                    : UUID.nameUUIDFromBytes((Files.readString(BOOT_ID) + inode + role).getBytes(UTF_8));
        } catch (IOException e) {
            return UUID.randomUUID();
        }
    }
}
