package org.onefold.engine;

import java.nio.file.Path;
import java.util.Optional;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.layout.DirectoryLayout;

/** A store's data directory, for an application that keeps a few small files of its own there. */
@Internal
public record DataDirectory(Path path) {
    /** Creates the directory with owner-only permissions, unless it exists. */
    public void create() {
        Disk.local().createDirectories(path);
    }

    /** Whether the directory contains a store's catalog. */
    public boolean hasCatalog() {
        return Disk.local().exists(new DirectoryLayout(path).catalog());
    }

    /** Returns up to {@code maxBytes} from the start of a file, or empty if the file does not exist. */
    public Optional<byte[]> read(String name, int maxBytes) {
        Path file = path.resolve(name);
        return Disk.local().exists(file) ? Optional.of(Disk.local().read(file, maxBytes)) : Optional.empty();
    }

    /** Writes a file durably, with owner-only permissions. After a crash it is either complete or unchanged. */
    public void write(String name, byte[] content) {
        Disk.local().replace(path.resolve(name), content);
    }
}
