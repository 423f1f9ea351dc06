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
 * The access log's file. When it reaches its size limit, it is renamed to {@code FILE.1}, replacing the previous one.
 * The file is opened for each line, so another program may rename, truncate or delete it at any time. Thread-safe.
 *
 * <p>Logback's {@code RollingFileAppender} is not used, because it cannot provide the documented behaviour. It keeps
 * the file open, so after logrotate has moved the file it goes on writing to the moved one. It creates each file with
 * the default permissions, usually readable by everyone, although the log contains object names and access key IDs. It
 * also does not count the lines that it fails to write. Overriding all of that would take more code than this class.
 */
final class RotatedFile {
    private static final Logger LOG = LoggerFactory.getLogger(RotatedFile.class);
    private static final Set<StandardOpenOption> APPEND = Set.of(StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    private static final FileAttribute<?> OWNER_AND_GROUP_ONLY =
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-r-----"));

    private final Path file;
    private final long maxBytes;
    private long lostLines;

    /**
     * Creates the file if it is missing.
     *
     * @param maxBytes the size at which the file is rotated; 0 for never
     * @throws StoreException if the file cannot be written
     */
    RotatedFile(Path path, long maxBytes) {
        this.maxBytes = maxBytes;
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new StoreException("the access log " + path + " is not a regular file; use - for standard error");
        }
        try {
            write(path, new byte[0]);
            file = path.toRealPath();
        } catch (IOException e) {
            throw new StoreException("cannot write the access log " + path + ": " + reason(e), e);
        }
    }

    /** Appends a line. If that fails, the line is dropped and counted, because logging must not make a request fail. */
    synchronized void append(byte[] line) {
        try {
            if (maxBytes > 0 && file.toFile().length() + line.length > maxBytes && Files.exists(file)) {
                Files.move(file, file.resolveSibling(file.getFileName() + ".1"), StandardCopyOption.ATOMIC_MOVE);
            }
            write(file, line);
            if (lostLines > 0) {
                LOG.warn("the access log {} is writable again; {} lines were lost", file, lostLines);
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
