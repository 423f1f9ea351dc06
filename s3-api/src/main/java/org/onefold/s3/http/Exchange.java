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
 * One request and its response, on Jetty's non-blocking API. An operation does what needs no client at once, and leaves
 * the rest to {@linkplain #continueWith transfers}. One thread at a time, except where noted.
 */
public final class Exchange {
    public static final String REQUEST_ID = "x-amz-request-id";

    /** A refused body is read on for this long, because most clients look at the answer only once they have sent it. */
    private static final Duration MAX_DRAIN_TIME = Duration.ofSeconds(10);

    /** An estimate of what a waiting request holds, without its head and its response's buffer. */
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
        // Silence is the client's fault only while a read or a write waits for it.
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

    /** The body as it is framed. This sends {@code 100 Continue}, so check all else first. */
    public RequestBody body() {
        if (!bodyOpened) {
            bodyOpened = true;
            if (expectsContinue() && hasBody()) {
                response.getHeaders().remove(HttpHeader.CONNECTION);
                // Jetty makes later writes wait for this one, and a failure shows in the next read.
                var unused = response.writeInterim(HttpStatus.CONTINUE_100, HttpFields.EMPTY);
            }
        }
        return in;
    }

    /** Tells how much memory the operation holds while it waits for the client, beyond a few small objects. */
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

    /** Sets headers that stay even if the answer turns into an error. */
    public void setPersistentHeaders(Map<String, String> fields) {
        persistentHeaders = fields;
        fields.forEach(this::header);
    }

    /** Announces a body of exactly {@code length} bytes, which a transfer then writes. */
    public ResponseBody stream(long length) {
        response.getHeaders().put(HttpHeader.CONTENT_LENGTH, length);
        closeUnlessConsumed();
        out.begin(length);
        return out;
    }

    /** Sends the headers with no length, where Jetty would add one of 0. */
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

    /** Has a transfer run after the operation and the transfers before it. */
    public void continueWith(Transfer transfer) {
        transfers.add(transfer);
    }

    /** Has a resource closed when the transfers have ended, in whatever way. The last one added is closed first. */
    public void closeAfterTransfers(Runnable closer) {
        resources.add(closer);
    }

    /** Runs the transfers, and returns whether they have ended. If not, call it again when the client has moved. */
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

    /** Ends the response after the transfers, and returns whether all of it has left. */
    public boolean finish() throws IOException {
        closeUnlessConsumed();
        return out.finish();
    }

    /** Gives up the memory that the request can do without while it waits. */
    public void suspend() {
        in.suspend();
        transfers.forEach(Transfer::suspend);
    }

    /** Ends the transfers and forgets the response so far, which must not have begun to leave. */
    public void reset() {
        closeTransfers();
        out.begin(0);
        response.reset();
        response.setStatus(HttpStatus.OK_200);
        header(REQUEST_ID, id);
        persistentHeaders.forEach(this::header);
        // A client that expected 100 Continue and got the final answer instead may misread the next one on that
        // connection, as botocore does. Jetty sends none for an empty body.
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

    /** Tells the client if the connection cannot be used again because of a body that the operation has not read. */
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

    /** Sends an error, and deals with the body that may still be on its way. */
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

    /** From any thread: breaks the connection, which fails the read or write that is waiting. */
    public void abortConnection() {
        endPoint.close(new TimeoutException("the server broke off the request"));
    }

    /** Any thread may ask. */
    Duration lag() {
        return wait.lag();
    }

    /** The head counts twice, since Jetty and the operation each keep a form of it. */
    long memoryWhileWaiting() {
        return 2 * headBytes + retainedBytes + (response.isCommitted() ? ResponseBody.BUFFER_BYTES : STATE_BYTES);
    }

    /** What has arrived of the body and is not yet read. */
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
