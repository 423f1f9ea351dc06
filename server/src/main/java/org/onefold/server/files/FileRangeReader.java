package org.onefold.server.files;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.onefold.engine.bytes.Slice;

/** Reads ranges of a file. Not thread-safe. */
public final class FileRangeReader implements AutoCloseable {
    private static final int BUFFER_BYTES = 256 << 10;

    private final FileChannel channel;

    public FileRangeReader(Path path) throws IOException {
        channel = FileChannel.open(path);
    }

    /** Passes the range to {@code reader} in slices, each of which is valid only during the call. */
    public void read(long offset, long length, Consumer<Slice> reader) throws IOException {
        byte[] buffer = new byte[(int) Math.min(BUFFER_BYTES, length)];
        for (long done = 0; done < length; done += buffer.length) {
            int count = (int) Math.min(buffer.length, length - done);
            fill(ByteBuffer.wrap(buffer, 0, count), offset + done);
            reader.accept(new Slice(buffer, 0, count));
        }
    }

    public byte[] read(long offset, int length) throws IOException {
        byte[] bytes = new byte[length];
        fill(ByteBuffer.wrap(bytes), offset);
        return bytes;
    }

    private void fill(ByteBuffer buffer, long offset) throws IOException {
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, offset + buffer.position()) < 0) {
                throw new EOFException("it became shorter while it was read");
            }
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
