package org.onefold.server.log;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.onefold.engine.fault.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A file of lines that becomes {@code FILE.1}, in place of the one before, when it is full. It is opened for each line,
 * so another program may rename, empty or delete it at any time. Thread-safe.
 */
final class RotatedFile {
    private static final Logger LOG = LoggerFactory.getLogger(RotatedFile.class);
    private static final Set<StandardOpenOption> APPEND = Set.of(StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    private static final FileAttribute<?> OWNER_AND_GROUP_ONLY =
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-r-----"));

    private final Path file;
    private final long maxBytes;
    private long lostLines;

    /** With {@code maxBytes} of 0 it is never full. Throws a {@link StoreException} if it cannot be written. */
    RotatedFile(Path path, long maxBytes) {
        this.maxBytes = maxBytes;
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new StoreException("the access log " + path + " is not a regular file; - means standard error");
        }
        try {
            write(path, new byte[0]);
            file = path.toRealPath();
        } catch (IOException e) {
            throw new StoreException("cannot write the access log " + path + ": " + reason(e), e);
        }
    }

    /** A line that cannot be written is lost, since no request should fail for that. */
    synchronized void append(byte[] line) {
        try {
            if (maxBytes > 0 && file.toFile().length() + line.length > maxBytes && Files.exists(file)) {
                Files.move(file, file.resolveSibling(file.getFileName() + ".1"), StandardCopyOption.ATOMIC_MOVE);
            }
            write(file, line);
            if (lostLines > 0) {
                LOG.warn("the access log {} goes on, and lacks {} lines", file, lostLines);
                lostLines = 0;
            }
        } catch (IOException e) {
            if (lostLines++ == 0) {
                LOG.warn("cannot write the access log {}: {}", file, reason(e));
            }
        }
    }

    private static void write(Path path, byte[] bytes) throws IOException {
        try (OutputStream out = Channels.newOutputStream(
                path.getFileSystem().supportedFileAttributeViews().contains("posix")
                        ? Files.newByteChannel(path, APPEND, OWNER_AND_GROUP_ONLY)
                        : Files.newByteChannel(path, APPEND))) {
            out.write(bytes);
        }
    }

    private static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "its directory does not exist";
        }
        return failure instanceof AccessDeniedException ? "permission denied" : String.valueOf(failure.getMessage());
    }
}
