package org.onefold.s3.http;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.eclipse.jetty.io.RetainableByteBuffer;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/**
 * A response body as a stream that never blocks for long. It copies the bytes written to it, so a client that stops
 * reading ties up only one buffer. Not thread-safe.
 */
public final class ResponseBody extends OutputStream {
    static final int BUFFER_BYTES = 64 << 10;

    private final Response response;
    private final ClientWait wait;
    private @Nullable RetainableByteBuffer buffer;
    private CompletableFuture<?> writing = CompletableFuture.completedFuture(true);
    private long length;
    private long acceptedBytes;
    private boolean ended;

    ResponseBody(Response response, ClientWait wait) {
        this.response = response;
        this.wait = wait;
    }

    /** Discards any buffered bytes, and starts a body of {@code newLength} bytes. */
    void begin(long newLength) {
        discard();
        length = newLength;
        acceptedBytes = 0;
    }

    /** The number of bytes accepted so far, including those of a write that threw {@link NotReadyException}. */
    public long acceptedBytes() {
        return acceptedBytes;
    }

    /** Whether the last write to the connection has completed, so that another buffer can be filled. */
    public boolean isReady() throws IOException {
        if (!wait.awaitBriefly(writing)) {
            return false;
        }
        try {
            writing.join();
            return true;
        } catch (CompletionException e) {
            throw new IOException(e.getCause());
        }
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    /** Throws {@link NotReadyException} if the client has fallen behind. */
    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
        if (count > length - acceptedBytes) {
            throw new IllegalStateException("the response is longer than its Content-Length");
        }
        for (int done = 0; done < count; ) {
            if (!isReady()) {
                throw new NotReadyException();
            }
            RetainableByteBuffer filling = buffer != null ? buffer : newBuffer();
            ByteBuffer target = filling.getByteBuffer();
            int copied = Math.min(count - done, target.remaining());
            target.put(bytes, offset + done, copied);
            done += copied;
            acceptedBytes += copied;
            if (!target.hasRemaining()) {
                buffer = null;
                send(acceptedBytes == length, target.flip(), filling::release);
            }
        }
    }

    private RetainableByteBuffer newBuffer() {
        Request request = response.getRequest();
        int bytes = (int) Math.min(BUFFER_BYTES, length - acceptedBytes);
        // A socket takes a direct buffer without another copy. TLS is faster with an array.
        boolean direct = !request.getConnectionMetaData().isSecure();
        RetainableByteBuffer fresh = request.getComponents().getByteBufferPool().acquire(bytes, direct);
        fresh.getByteBuffer().clear().limit(bytes);
        buffer = fresh;
        return fresh;
    }

    /** Sends the headers as they are. */
    void sendHead() {
        send(false, BufferUtil.EMPTY_BUFFER, () -> {});
    }

    /** Completes the response, and returns whether all of it has been sent. Call it again until it returns true. */
    boolean finish() throws IOException {
        if (!ended && isReady()) {
            send(true, BufferUtil.EMPTY_BUFFER, () -> {});
        }
        return ended && isReady();
    }

    private void send(boolean last, ByteBuffer bytes, Runnable release) {
        var written = new Callback.Completable();
        ended = last;
        wait.transferred(bytes.remaining());
        writing = written.whenComplete((result, failure) -> release.run());
        response.write(last, bytes, written);
    }

    void discard() {
        if (buffer != null) {
            buffer.release();
            buffer = null;
        }
    }

    /** Unwinds a writer whose client has fallen behind. The writer resumes later from {@link #acceptedBytes}. */
    public static final class NotReadyException extends IOException {
        private static final long serialVersionUID = 1L;

        private NotReadyException() {}

        @Override
        public synchronized Throwable fillInStackTrace() {
            return this;
        }
    }
}
