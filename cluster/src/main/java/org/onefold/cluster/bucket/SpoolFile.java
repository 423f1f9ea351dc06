package org.onefold.cluster.bucket;

import java.nio.file.Path;
import org.onefold.engine.internal.base.disk.AppendableFile;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.base.disk.ReadableFile;

/** A local file that holds a pack while it is being written. It is never synced, and closing deletes it. */
final class SpoolFile implements AppendableFile {
    private final Disk disk;
    private final Path path;
    private final AppendableFile out;
    final ReadableFile in;
    private volatile long length;

    SpoolFile(Disk disk, Path path) {
        this.disk = disk;
        this.path = path;
        out = disk.create(path);
        try {
            in = disk.open(path);
        } catch (RuntimeException e) {
            out.close();
            throw e;
        }
    }

    @Override
    public synchronized void append(byte[] bytes) {
        out.append(bytes);
        length += bytes.length;
    }

    @Override
    public synchronized void truncate(long newLength) {
        out.truncate(newLength);
        length = newLength;
    }

    long length() {
        return length;
    }

    @Override
    public void sync() {}

    @Override
    public void close() {
        try (out;
                in) {
            disk.delete(path);
        }
    }
}
