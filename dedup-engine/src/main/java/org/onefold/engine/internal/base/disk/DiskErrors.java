package org.onefold.engine.internal.base.disk;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.fault.UnavailableException;

/** Turns the JDK's I/O errors into messages that an operator can act on. */
final class DiskErrors {
    /**
     * Below this much free space, a failed write counts as a full disk, since the system's message may be localized.
     */
    private static final long NEARLY_FULL_BYTES = 1 << 20;

    private DiskErrors() {}

    static StoreException of(String verb, Path path, IOException cause) {
        String message = "cannot " + verb + " " + path + ": " + reason(cause);
        // Running out of file descriptors is temporary, and says nothing about the disk or the file.
        return reason(cause).contains("Too many open files")
                ? new UnavailableException("the disk", message, cause)
                : new StoreException(message, cause);
    }

    static StoreException ofWrite(String verb, Path path, IOException cause) {
        return isFull(path, cause) ? new StoreFullException(path.toString(), cause) : of(verb, path, cause);
    }

    private static boolean isFull(Path path, IOException cause) {
        String reason = reason(cause);
        if (reason.contains("No space left") || reason.contains("quota exceeded")) {
            return true;
        }
        Path directory = path.toAbsolutePath().getParent();
        return directory != null
                && cause.getClass() == IOException.class
                && directory.toFile().getTotalSpace() > 0
                && directory.toFile().getUsableSpace() < NEARLY_FULL_BYTES;
    }

    private static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        } else if (cause instanceof NoSuchFileException) {
            return "no such file or directory";
        } else if (cause instanceof FileAlreadyExistsException) {
            return "a file of that name exists";
        } else if (cause instanceof FileSystemException e && e.getReason() != null) {
            return e.getReason();
        }
        return Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    }
}
