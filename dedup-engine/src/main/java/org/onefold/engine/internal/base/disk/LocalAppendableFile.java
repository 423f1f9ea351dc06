package org.onefold.engine.internal.base.disk;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.onefold.engine.fault.StoreException;

/** Writes through a RandomAccessFile, because one interrupted thread would close a FileChannel for all threads. */
final class LocalAppendableFile implements AppendableFile {
    private final Path path;
    private final RandomAccessFile file;
    private final FileIdentity identity;
    private long length;

    LocalAppendableFile(Path path) throws IOException {
        this.path = path;
        this.file = new RandomAccessFile(path.toFile(), "rw");
        this.identity = FileIdentity.of(path);
    }

    @Override
    public void append(byte[] bytes) {
        try {
            file.write(bytes);
            length += bytes.length;
        } catch (IOException e) {
            StoreException fault = DiskErrors.ofWrite("write", path, e);
            truncate(length);
            throw fault;
        }
    }

    @Override
    public void truncate(long newLength) {
        try {
            file.setLength(newLength);
            length = newLength;
        } catch (IOException e) {
            throw DiskErrors.of("undo a write to", path, e);
        }
    }

    @Override
    public void sync() {
        try {
            file.getFD().sync();
        } catch (IOException e) {
            throw DiskErrors.of("sync", path, e);
        }
    }

    @Override
    public boolean isDetached() {
        return !identity.isAt(path, length);
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw DiskErrors.of("close", path, e);
        }
    }
}
