package org.onefold.server.listen;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/**
 * Buffers a short response and sends it after its route has returned, so that a client that does not read cannot occupy
 * a thread. A longer response is written directly.
 */
final class WriteBehindHandler extends Handler.Wrapper {
    private static final int MAX_HELD_BYTES = 256 << 10;

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws Exception {
        var held = new HeldResponse(request, response);
        return super.handle(request, held, Callback.from(() -> held.send(callback), callback::failed));
    }

    private static final class HeldResponse extends Response.Wrapper {
        /** Null once the response is being written directly. */
        private @Nullable ByteArrayOutputStream held = new ByteArrayOutputStream();

        HeldResponse(Request request, Response response) {
            super(request, response);
        }

        @Override
        public void write(boolean last, @Nullable ByteBuffer bytes, Callback callback) {
            ByteArrayOutputStream earlier = held;
            if (earlier == null) {
                super.write(last, bytes, callback);
                return;
            }
            if (bytes != null) {
                earlier.writeBytes(BufferUtil.toArray(bytes));
                bytes.position(bytes.limit());
            }
            if (earlier.size() <= MAX_HELD_BYTES) {
                callback.succeeded();
            } else {
                held = null;
                super.write(last, ByteBuffer.wrap(earlier.toByteArray()), callback);
            }
        }

        @Override
        public void reset() {
            super.reset();
            held = new ByteArrayOutputStream();
        }

        void send(Callback callback) {
            ByteArrayOutputStream all = held;
            held = null;
            if (all == null) {
                callback.succeeded();
            } else {
                super.write(true, ByteBuffer.wrap(all.toByteArray()), callback);
            }
        }
    }
}
