package org.onefold.s3.http;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.resource.ResourceCloser;
import org.onefold.engine.resource.SpillBuffer;

/**
 * One request and its response, on Jetty's non-blocking API. An operation immediately does the work that does not
 * depend on the client, and leaves the rest to {@linkplain #continueWith transfers}. For use by one thread at a time,
 * except where noted.
 */
public final class Exchange {
    public static final String REQUEST_ID = "x-amz-request-id";

    /**
     * After an error, the request body is read and discarded for this long, because most clients read the response only
     * after they have sent the whole body.
     */
    private static final Duration MAX_DRAIN_TIME = Duration.ofSeconds(10);

    /** The estimated memory of a waiting request, excluding its headers and its response buffer. */
    private static final int STATE_BYTES = 32 << 10;

    private static final int FIELD_OVERHEAD_BYTES = 128;

    private final Request request;
    private final Response response;
    private final EndPoint endPoint;
    private final Supplier<SpillBuffer> spillBuffers;
    private final String id = newId();
    private final ClientWait wait = new ClientWait();
    private final RequestBody in;
    private final ResponseBody out;
    private final Deque<Transfer> transfers = new ArrayDeque<>(2);
    private final ResourceCloser resources = new ResourceCloser();
    private Map<String, String> persistentHeaders = Map.of();
    private boolean bodyOpened;
    private long headBytes;
    private long retainedBytes;

    public Exchange(Request request, Response response, Supplier<SpillBuffer> spillBuffers) {
        this.request = request;
        this.response = response;
        this.endPoint = request.getConnectionMetaData().getConnection().getEndPoint();
        this.spillBuffers = spillBuffers;
        this.in = new RequestBody(request, wait, spillBuffers.get());
        this.out = new ResponseBody(response, wait);
        // Ignore idle timeouts unless a read or write is pending: at other times the client is not the one that is
        // slow.
        request.addIdleTimeoutListener(timeout -> false);
        reset();
    }

    public static String newId() {
        return HexFormat.of()
                .withUpperCase()
                .toHexDigits(ThreadLocalRandom.current().nextLong());
    }

    public String id() {
        return id;
    }

    public S3Request parse(List<String> hostnames) {
        Map<String, List<String>> sent = new HashMap<>();
        headBytes = request.getHttpURI().asString().length();
        for (HttpField field : request.getHeaders()) {
            String value = requireNonNullElse(field.getValue(), "");
            sent.computeIfAbsent(field.getLowerCaseName(), name -> new ArrayList<>())
                    .add(value);
            headBytes += FIELD_OVERHEAD_BYTES + field.getName().length() + value.length();
        }
        return new S3Request(
                request.getMethod(), rawPath(), request.getHttpURI().getQuery(), sent, hostnames);
    }

    public String rawPath() {
        return requireNonNullElse(request.getHttpURI().getPath(), "");
    }

    public ClientConnection connection() {
        return ClientConnection.of(request);
    }

    /** The URL of the request, without its query. */
    public String url() {
        return HttpURI.build(request.getHttpURI()).query(null).asString();
    }

    /** The raw request body, including any framing. This sends {@code 100 Continue}, so do all other checks first. */
    public RequestBody body() {
        if (!bodyOpened) {
            bodyOpened = true;
            if (expectsContinue() && hasBody()) {
                response.getHeaders().remove(HttpHeader.CONNECTION);
                // Jetty queues later writes behind this one, and a failure is reported by the next read.
                var unused = response.writeInterim(HttpStatus.CONTINUE_100, HttpFields.EMPTY);
            }
        }
        return in;
    }

    /** Records memory that the operation holds while it waits for the client, beyond a few small objects. */
    public void addRetainedBytes(long bytes) {
        retainedBytes += bytes;
    }

    public void status(int status) {
        response.setStatus(status);
    }

    public int status() {
        return response.getStatus();
    }

    /** Sets a header of the response, unless the value is null. */
    public void header(String name, @Nullable Object value) {
        if (value != null) {
            response.getHeaders()
                    .put(name, value instanceof Instant time ? HeaderValues.httpDate(time) : value.toString());
        }
    }

    /** Sets headers that are kept even if the response is replaced by an error. */
    public void setPersistentHeaders(Map<String, String> fields) {
        persistentHeaders = fields;
        fields.forEach(this::header);
    }

    /** Sets Content-Length, and returns the stream to which a transfer must write exactly {@code length} bytes. */
    public ResponseBody stream(long length) {
        response.getHeaders().put(HttpHeader.CONTENT_LENGTH, length);
        closeUnlessConsumed();
        out.begin(length);
        return out;
    }

    /** Sends the headers without a Content-Length, which Jetty would otherwise set to 0. */
    public void sendHead() {
        closeUnlessConsumed();
        out.sendHead();
    }

    public void sendXml(byte[] xml) {
        header("Content-Type", "application/xml");
        sendBody(xml);
    }

    public void sendBody(byte[] bytes) {
        SpillBuffer spilled = spillBuffers.get();
        closeAfterTransfers(spilled::close);
        continueWith(new BufferedResponse(bytes, stream(bytes.length), spilled));
    }

    /** Queues a transfer to run after the operation and all earlier transfers. */
    public void continueWith(Transfer transfer) {
        transfers.add(transfer);
    }

    /**
     * Registers a resource to be closed when the transfers end, successfully or not. Resources close in reverse order.
     */
    public void closeAfterTransfers(Runnable closer) {
        resources.add(closer);
    }

    /** Runs the transfers, and returns whether all have finished. If not, call it again when the client is ready. */
    public boolean advance() throws IOException {
        for (Transfer next = transfers.peek(); next != null; next = transfers.peek()) {
            if (!next.advance()) {
                return false;
            }
            transfers.remove();
        }
        resources.close();
        return out.isReady();
    }

    /** Completes the response after the transfers, and returns whether all of it has been sent. */
    public boolean finish() throws IOException {
        closeUnlessConsumed();
        return out.finish();
    }

    /** Releases the memory that the request does not need while it waits. */
    public void suspend() {
        in.suspend();
        transfers.forEach(Transfer::suspend);
    }

    /** Cancels the transfers and discards the response, which must not be committed yet. */
    public void reset() {
        closeTransfers();
        out.begin(0);
        response.reset();
        response.setStatus(HttpStatus.OK_200);
        header(REQUEST_ID, id);
        persistentHeaders.forEach(this::header);
        // Some clients, such as botocore, misread the next response on a connection if they expected 100 Continue and
        // received the final response instead. Jetty sends no 100 Continue for an empty body.
        if (expectsContinue() && !(bodyOpened && hasBody())) {
            header("Connection", "close");
        }
    }

    private boolean expectsContinue() {
        return request.getHeaders().contains(HttpHeader.EXPECT);
    }

    private boolean hasBody() {
        return request.getLength() > 0 || request.getHeaders().contains(HttpHeader.TRANSFER_ENCODING);
    }

    /** Sends {@code Connection: close} if an unread request body prevents reuse of the connection. */
    private void closeUnlessConsumed() {
        if (hasBody()
                && !response.isCommitted()
                && !response.getHeaders().contains(HttpHeader.CONNECTION, "close")
                && !request.consumeAvailable()) {
            header("Connection", "close");
        }
    }

    public boolean isCommitted() {
        return response.isCommitted();
    }

    /** Sends an error response, and drains any request body that is still arriving. */
    public void sendError(byte[] xml) {
        in.discard();
        boolean unread = hasBody() && bytesReceived() != request.getLength();
        if (unread) {
            header("Connection", "close");
        }
        sendXml(xml);
        if (unread && (bodyOpened || !expectsContinue())) {
            endPoint.setIdleTimeout(MAX_DRAIN_TIME.toMillis());
            long deadline = System.nanoTime() + MAX_DRAIN_TIME.toNanos();
            continueWith(() -> drain(deadline));
        }
    }

    private boolean drain(long deadlineNanos) throws IOException {
        while (out.finish() && in.has(1)) {
            if (in.discard() || System.nanoTime() - deadlineNanos > 0) {
                return true;
            }
        }
        return false;
    }

    /** Releases all that the request holds. */
    public void close() {
        try {
            closeTransfers();
        } finally {
            in.discard();
            out.discard();
        }
    }

    private void closeTransfers() {
        transfers.clear();
        resources.close();
    }

    /** Closes the connection, which fails the pending read or write. May be called from any thread. */
    public void abortConnection() {
        endPoint.close(new TimeoutException("the server aborted the request"));
    }

    /** See {@link ClientPace#lag}. May be called from any thread. */
    Duration lag() {
        return wait.lag();
    }

    /** The headers count twice, because Jetty and the operation each keep a copy. */
    long memoryWhileWaiting() {
        return 2 * headBytes + retainedBytes + (response.isCommitted() ? ResponseBody.BUFFER_BYTES : STATE_BYTES);
    }

    /** The number of body bytes that have arrived and are not yet read. */
    long unreadBytes() {
        return in.unreadBytes();
    }

    void onClientReady(Runnable action) {
        wait.onCompletion(action);
    }

    public long bytesReceived() {
        return in.receivedBytes();
    }

    public long bytesSent() {
        return out.acceptedBytes();
    }
}
