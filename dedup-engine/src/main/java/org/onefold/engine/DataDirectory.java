package org.onefold.engine;

import java.nio.file.Path;
import java.util.Optional;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.layout.DirectoryLayout;

/** A store's directory, for a program that keeps a few small files of its own there. */
@Internal
public record DataDirectory(Path path) {
    /** Creates it, for its owner alone, unless it exists. */
    public void create() {
        Disk.local().createDirectories(path);
    }

    /** Whether it holds a store's catalog. */
    public boolean hasCatalog() {
        return Disk.local().exists(new DirectoryLayout(path).catalog());
    }

    /** The first {@code maxBytes} of a file; empty if there is no such file. */
    public Optional<byte[]> read(String name, int maxBytes) {
        Path file = path.resolve(name);
        return Disk.local().exists(file) ? Optional.of(Disk.local().read(file, maxBytes)) : Optional.empty();
    }

    /** Writes a file durably, for its owner alone. After a crash it is complete, or as it was before. */
    public void write(String name, byte[] content) {
        Disk.local().replace(path.resolve(name), content);
    }
}
