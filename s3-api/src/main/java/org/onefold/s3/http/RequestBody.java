package org.onefold.s3.http;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.util.thread.Invocable;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.resource.SpillBuffer;

/**
 * A request's body, as a stream that never blocks. Before a step that may read up to some number of bytes, ask whether
 * they are {@linkplain #has there}. Not thread-safe.
 */
public final class RequestBody extends InputStream {
    private final Content.Source source;
    private final ClientWait wait;

    /** The unread bytes are those in here, and then those of the chunk. */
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

    /** Whether so many bytes can be read now, or the body ends or fails before that. */
    public boolean has(long bytes) {
        while (!ended && unreadBytes() < bytes) {
            // Jetty's buffer goes back to its pool, since it is large however few bytes it holds.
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
     * Like {@link #has}, for an operation that has not yet read or changed anything.
     *
     * @throws BodyPendingException if the bytes are not there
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

    /** A copy of the next few bytes that have arrived, which stay unread. */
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

    /** A failure, such as a time-out, is the cause of the exception. */
    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (spilled.size() > 0) {
            return spilled.take(bytes, offset, length);
        } else if (chunk.hasRemaining()) {
            return chunk.get(bytes, offset, length);
        } else if (failure != null) {
            throw new IOException(failure);
        } else if (!ended) {
            throw new IllegalStateException("more of the body was read than had been asked for");
        }
        return -1;
    }

    /** Drops the bytes that have arrived, and returns whether the body has ended. */
    boolean discard() {
        spilled.clear();
        releaseChunk();
        return ended;
    }

    /** Gives up Jetty's buffer. */
    void suspend() {
        spilled.append(chunk.getByteBuffer());
        releaseChunk();
    }

    private void releaseChunk() {
        chunk.release();
        chunk = Content.Chunk.EMPTY;
    }
}
