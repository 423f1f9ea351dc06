package org.onefold.engine.internal.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.onefold.engine.fault.CopyMissingException;
import org.onefold.engine.fault.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A file in the data directory that records where the second copy is. Without it, an empty mount point would be
 * mistaken for a new copy, and be filled on the wrong disk.
 */
record SecondCopyMarker(StorageTarget directory) {
    private static final Logger LOG = LoggerFactory.getLogger(SecondCopyMarker.class);
    private static final String FILE = "copied-to";
    private static final int MAX_BYTES = 8192;

    /** Where the copy was at the last start that had one. */
    Optional<String> read() {
        return exists() ? Optional.of(new String(directory.read(FILE, MAX_BYTES), UTF_8).strip()) : Optional.empty();
    }

    /** Call for a second copy that is empty. Throws if the store has used it before. */
    void requireNew(TargetAddress copy) {
        if (read().filter(recorded -> isSame(recorded, copy)).isPresent()) {
            throw new CopyMissingException(copy.toString());
        }
    }

    /**
     * Records the copy's address, once the copy is complete. A failure, as on a full disk, does not keep the store from
     * starting.
     */
    void write(TargetAddress copy) {
        String text = copy instanceof TargetAddress.Directory other
                ? other.path().toAbsolutePath().normalize().toString()
                : copy.toString();
        try {
            if (!read().equals(Optional.of(text))) {
                directory.replace(FILE, (text + "\n").getBytes(UTF_8));
            }
        } catch (StoreException e) {
            LOG.warn("the loss of the second copy may go unnoticed: {}", e.getMessage());
        }
    }

    boolean exists() {
        return directory.exists(FILE);
    }

    String path() {
        return directory.name() + "/" + FILE;
    }

    private static boolean isSame(String recorded, TargetAddress copy) {
        if (!(copy instanceof TargetAddress.Directory other)) {
            return recorded.replaceFirst("/+$", "").equals(copy.toString().replaceFirst("/+$", ""));
        }
        try {
            return resolved(Path.of(recorded)).equals(resolved(other.path()));
        } catch (InvalidPathException garbled) {
            return true;
        }
    }

    /** Resolves symbolic links in the part of the path that exists. */
    private static Path resolved(Path path) {
        Path absolute = path.toAbsolutePath().normalize();
        try {
            return absolute.toRealPath();
        } catch (IOException e) {
            Path parent = absolute.getParent();
            return parent == null ? absolute : resolved(parent).resolve(absolute.getFileName());
        }
    }
}
