package org.onefold.s3.http;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.onefold.engine.resource.SpillBuffer;

/** Sends a body that was built in memory. The part that a slow client has not yet taken moves to a spill buffer. */
final class BufferedReply implements Transfer {
    private final ResponseBody out;
    private final SpillBuffer spilled;
    private ByteBuffer rest;

    BufferedReply(byte[] body, ResponseBody out, SpillBuffer spilled) {
        this.rest = ByteBuffer.wrap(body);
        this.out = out;
        this.spilled = spilled;
    }

    @Override
    public boolean advance() throws IOException {
        while (rest.hasRemaining() || spilled.size() > 0) {
            if (!out.isReady()) {
                return false;
            }
            if (rest.hasRemaining()) {
                int count = Math.min(rest.remaining(), ResponseBody.BUFFER_BYTES);
                out.write(rest.array(), rest.position(), count);
                rest.position(rest.position() + count);
            } else {
                byte[] piece = new byte[ResponseBody.BUFFER_BYTES];
                out.write(piece, 0, spilled.take(piece, 0, piece.length));
            }
        }
        return true;
    }

    @Override
    public void suspend() {
        spilled.append(rest);
        rest = ByteBuffer.allocate(0);
    }
}
