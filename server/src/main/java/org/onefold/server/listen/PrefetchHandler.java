package org.onefold.server.listen;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/**
 * Receives the start of a POST or PATCH body asynchronously, so that the route that reads it does not block a thread.
 */
final class PrefetchHandler extends Handler.Wrapper {
    private final int wantedBytes;

    PrefetchHandler(int wantedBytes) {
        this.wantedBytes = wantedBytes;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws Exception {
        if (!HttpMethod.POST.is(request.getMethod()) && !HttpMethod.PATCH.is(request.getMethod())) {
            return super.handle(request, response, callback);
        }
        new PrefetchedRequest(request, response, callback).fetch();
        return true;
    }

    private boolean handleFetched(Request request, Response response, Callback callback) throws Exception {
        return super.handle(request, response, callback);
    }

    private final class PrefetchedRequest extends Request.Wrapper {
        private final Response response;
        private final Callback callback;
        private byte[] fetched = {};
        private int fetchedBytes;
        private volatile Content.@Nullable Chunk unread;

        PrefetchedRequest(Request request, Response response, Callback callback) {
            super(request);
            this.response = response;
            this.callback = callback;
        }

        void fetch() {
            boolean ended = false;
            while (!ended && fetchedBytes < wantedBytes) {
                Content.Chunk chunk = getWrapped().read();
                if (chunk == null) {
                    // Continues on the executor: Jetty runs demand callbacks one at a time, so a route that blocked
                    // inside one would never receive more content.
                    getWrapped().demand(() -> getComponents().getExecutor().execute(this::fetch));
                    return;
                } else if (Content.Chunk.isFailure(chunk)) {
                    boolean timedOut = chunk.getFailure() instanceof TimeoutException;
                    sendError(timedOut ? HttpStatus.REQUEST_TIMEOUT_408 : HttpStatus.BAD_REQUEST_400);
                    return;
                }
                append(chunk);
                ended = chunk.isLast();
                chunk.release();
            }
            unread = Content.Chunk.from(ByteBuffer.wrap(fetched, 0, fetchedBytes), ended);
            try {
                if (!handleFetched(this, response, callback)) {
                    sendError(HttpStatus.NOT_FOUND_404);
                }
            } catch (Exception | Error e) {
                callback.failed(e);
            }
        }

        private void sendError(int status) {
            Response.writeError(getWrapped(), response, callback, status);
        }

        /** Copies the bytes, because even a short Jetty chunk retains one of Jetty's large buffers. */
        private void append(Content.Chunk chunk) {
            int count = chunk.remaining();
            if (fetched.length < fetchedBytes + count) {
                fetched = Arrays.copyOf(fetched, Math.max(2 * fetched.length, fetchedBytes + count));
            }
            fetchedBytes += chunk.get(fetched, fetchedBytes, count);
        }

        @Override
        public Content.@Nullable Chunk read() {
            Content.Chunk first = unread;
            unread = null;
            return first != null ? first : super.read();
        }

        @Override
        public void demand(Runnable onContent) {
            if (unread != null) {
                onContent.run();
            } else {
                super.demand(onContent);
            }
        }
    }
}
