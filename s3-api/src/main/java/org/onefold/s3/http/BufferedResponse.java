package org.onefold.s3.http;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.onefold.engine.resource.SpillBuffer;

/** Sends a response body that was built in memory. While a slow client is awaited, the rest moves to a spill buffer. */
final class BufferedResponse implements Transfer {
    private final ResponseBody out;
    private final SpillBuffer spilled;
    private ByteBuffer remaining;

    BufferedResponse(byte[] body, ResponseBody out, SpillBuffer spilled) {
        this.remaining = ByteBuffer.wrap(body);
        this.out = out;
        this.spilled = spilled;
    }

    @Override
    public boolean advance() throws IOException {
        while (remaining.hasRemaining() || spilled.size() > 0) {
            if (!out.isReady()) {
                return false;
            }
            if (remaining.hasRemaining()) {
                int count = Math.min(remaining.remaining(), ResponseBody.BUFFER_BYTES);
                out.write(remaining.array(), remaining.position(), count);
                remaining.position(remaining.position() + count);
            } else {
                byte[] block = new byte[ResponseBody.BUFFER_BYTES];
                out.write(block, 0, spilled.take(block, 0, block.length));
            }
        }
        return true;
    }

    @Override
    public void suspend() {
        spilled.append(remaining);
        remaining = ByteBuffer.allocate(0);
    }
}
