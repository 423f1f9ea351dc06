package org.onefold.engine.internal.base.disk;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;

/** Reads through a shared FileChannel, and opens another one if an interrupt or {@link #close} has closed it. */
final class LocalReadableFile implements ReadableFile {
    /** The JDK keeps a native buffer for each thread, as large as its largest read. */
    private static final int MAX_BYTES_PER_READ = 128 << 10;

    private final Path path;
    private final FileIdentity identity;
    private volatile FileChannel shared;
    private boolean closed;

    LocalReadableFile(Path path) {
        this.path = path;
        try {
            // Read the identity before opening, so that a file that is replaced in between counts as detached.
            this.identity = FileIdentity.of(path);
        } catch (IOException e) {
            throw cannotOpen(e);
        }
        this.shared = open();
    }

    @Override
    public boolean isDetached() {
        return !identity.isAt(path, 0);
    }

    @Override
    public byte[] read(long offset, int length) {
        byte[] bytes = new byte[length];
        read(offset, Slice.of(bytes));
        return bytes;
    }

    @Override
    public void read(long offset, Slice bytes) {
        boolean interrupted = false;
        try {
            while (true) {
                interrupted |= Thread.interrupted();
                try {
                    fill(bytes, offset);
                    return;
                } catch (ClosedChannelException e) {
                    reopen();
                }
            }
        } catch (IOException e) {
            throw DiskErrors.of("read", path, e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void fill(Slice bytes, long offset) throws IOException {
        FileChannel channel = shared;
        if (channel.isOpen()) {
            fill(channel, bytes, offset);
            return;
        }
        reopen();
        try (FileChannel privateChannel = open()) {
            fill(privateChannel, bytes, offset);
        }
    }

    private void fill(FileChannel channel, Slice bytes, long offset) throws IOException {
        for (int done = 0; done < bytes.length(); ) {
            int count = channel.read(
                    ByteBuffer.wrap(
                            bytes.array(), bytes.offset() + done, Math.min(bytes.length() - done, MAX_BYTES_PER_READ)),
                    offset + done);
            if (count < 0) {
                throw new DamagedException(path.toString(), "it ends before byte " + (offset + bytes.length()));
            }
            done += count;
        }
    }

    private synchronized void reopen() {
        if (!closed && !shared.isOpen()) {
            shared = open();
        }
    }

    private FileChannel open() {
        try {
            return FileChannel.open(path, StandardOpenOption.READ);
        } catch (IOException e) {
            throw cannotOpen(e);
        }
    }

    private StoreException cannotOpen(IOException cause) {
        return cause instanceof NoSuchFileException
                ? new DamagedException(path.toString(), "it is missing")
                : DiskErrors.of("open", path, cause);
    }

    @Override
    public synchronized void close() {
        closed = true;
        try {
            shared.close();
        } catch (IOException e) {
            throw DiskErrors.of("close", path, e);
        }
    }
}
