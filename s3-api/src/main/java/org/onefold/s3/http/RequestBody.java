package org.onefold.s3.http;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.util.thread.Invocable;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.resource.SpillBuffer;

/**
 * A request body as a stream that never blocks. Before reading, call {@link #has} with the maximum number of bytes that
 * the next step may read. Not thread-safe.
 */
public final class RequestBody extends InputStream {
    private final Content.Source source;
    private final ClientWait wait;

    /** Unread bytes that arrived before the current Jetty chunk. They are read first. */
    private final SpillBuffer spilled;

    private final byte[] oneByte = new byte[1];
    private Content.Chunk chunk = Content.Chunk.EMPTY;
    private CompletableFuture<?> demand = CompletableFuture.completedFuture(true);
    private @Nullable Throwable failure;
    private boolean ended;
    private long receivedBytes;

    RequestBody(Content.Source source, ClientWait wait, SpillBuffer spilled) {
        this.source = source;
        this.wait = wait;
        this.spilled = spilled;
    }

    /** Whether {@code bytes} can be read without blocking. Also true if the body ends or fails before that many. */
    public boolean has(long bytes) {
        while (!ended && unreadBytes() < bytes) {
            // Return Jetty's buffer to its pool, because it is large no matter how few bytes it holds.
            spilled.append(chunk.getByteBuffer());
            releaseChunk();
            if (!wait.awaitBriefly(demand)) {
                return false;
            }
            fetch();
        }
        return true;
    }

    /**
     * Like {@link #has}, for an operation that has not yet read or changed anything and so can be restarted.
     *
     * @throws BodyPendingException if the bytes have not arrived
     */
    public RequestBody require(long bytes) {
        if (!has(bytes)) {
            throw new BodyPendingException(bytes);
        }
        return this;
    }

    /** The bytes that have arrived and are not yet read. */
    public long unreadBytes() {
        return spilled.size() + chunk.remaining();
    }

    /** Returns a copy of the next bytes that have arrived, without consuming them. */
    public byte[] peek(int count) {
        suspend();
        return spilled.peek(count);
    }

    long receivedBytes() {
        return receivedBytes;
    }

    private void fetch() {
        Content.Chunk next = source.read();
        if (next == null) {
            var arrival = new CompletableFuture<Boolean>();
            demand = arrival;
            source.demand(Invocable.from(Invocable.InvocationType.NON_BLOCKING, () -> arrival.complete(true)));
        } else if (Content.Chunk.isFailure(next)) {
            failure = next.getFailure();
            ended = true;
        } else {
            chunk = next;
            ended = next.isLast();
            receivedBytes += next.remaining();
            wait.transferred(next.remaining());
        }
    }

    @Override
    public int read() throws IOException {
        return read(oneByte, 0, 1) < 0 ? -1 : oneByte[0] & 0xFF;
    }

    /** If the connection failed or timed out, throws an {@link IOException} with that failure as its cause. */
    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (spilled.size() > 0) {
            return spilled.take(bytes, offset, length);
        } else if (chunk.hasRemaining()) {
            return chunk.get(bytes, offset, length);
        } else if (failure != null) {
            throw new IOException(failure);
        } else if (!ended) {
            throw new IllegalStateException(
                    "the request body was read without first checking that the bytes had arrived");
        }
        return -1;
    }

    /** Drops the bytes that have arrived, and returns whether the body has ended. */
    boolean discard() {
        spilled.clear();
        releaseChunk();
        return ended;
    }

    /** Moves the unread bytes to the spill buffer, and releases Jetty's buffer. */
    void suspend() {
        spilled.append(chunk.getByteBuffer());
        releaseChunk();
    }

    private void releaseChunk() {
        chunk.release();
        chunk = Content.Chunk.EMPTY;
    }
}
