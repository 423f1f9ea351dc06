package org.onefold.s3.http;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpFields;
import org.jspecify.annotations.Nullable;

/** One request and its response on Jetty. It goes below the servlet API, which rewrites headers. Not thread-safe. */
public final class Exchange {
    public static final String REQUEST_ID = "x-amz-request-id";

    /** A refused body is read on for this long, because most clients look at the answer only once they have sent it. */
    private static final Duration MOST_DRAIN_TIME = Duration.ofSeconds(10);

    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final ServletContextRequest core;
    private final HttpFields.Mutable headers;
    private final String id = newId();
    private Map<String, String> lasting = Map.of();
    private final ClientPace pace = new ClientPace(System::nanoTime);
    private boolean bodyOpened;

    public Exchange(HttpServletRequest request, HttpServletResponse response) {
        this.request = request;
        this.response = response;
        this.core = ServletContextRequest.getServletContextRequest(request);
        this.headers = core.getServletContextResponse().getWrapped().getHeaders();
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
        for (HttpField field : core.getHeaders()) {
            sent.computeIfAbsent(field.getLowerCaseName(), name -> new ArrayList<>())
                    .add(requireNonNullElse(field.getValue(), ""));
        }
        return new S3Request(core.getMethod(), rawPath(), core.getHttpURI().getQuery(), sent, hostnames);
    }

    public String rawPath() {
        return requireNonNullElse(core.getHttpURI().getPath(), "");
    }

    public Peer peer() {
        return Peer.of(core);
    }

    /** The URL of the request, without its query. */
    public String url() {
        return request.getRequestURL().toString();
    }

    /** The body as it is framed. This sends {@code 100 Continue}, so check all else first. */
    public InputStream body() throws IOException {
        bodyOpened = true;
        headers.remove("Connection");
        closeUnlessContinued();
        return pace.timed(request.getInputStream());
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
            headers.put(name, value instanceof Instant time ? WireValues.httpDate(time) : value.toString());
        }
    }

    /** Sets headers that stay even if the answer turns into an error. */
    public void lastingHeaders(Map<String, String> fields) {
        lasting = fields;
        fields.forEach(this::header);
    }

    /** Starts a body of exactly {@code length} bytes. */
    public OutputStream stream(long length) throws IOException {
        response.setContentLengthLong(length);
        return pace.timed(response.getOutputStream());
    }

    /** Sends the headers with no length, where Jetty would add one of 0. */
    public void sendHead() throws IOException {
        response.flushBuffer();
    }

    public void send(byte[] xml) throws IOException {
        header("Content-Type", "application/xml");
        stream(xml.length).write(xml);
    }

    /** Forgets the response so far, which must not have begun to leave. */
    public void reset() {
        response.reset();
        headers.remove("Content-Type");
        header(REQUEST_ID, id);
        lasting.forEach(this::header);
        closeUnlessContinued();
    }

    /**
     * A client that expected {@code 100 Continue} and got the final answer instead may misread the next one on that
     * connection, as botocore does. Jetty sends none for an empty body.
     */
    private void closeUnlessContinued() {
        if (request.getHeader("Expect") != null && !(bodyOpened && hasBody())) {
            header("Connection", "close");
        }
    }

    private boolean hasBody() {
        return request.getContentLengthLong() > 0 || request.getHeader("Transfer-Encoding") != null;
    }

    public boolean hasBegunToLeave() {
        return response.isCommitted();
    }

    /** Breaks the connection, so that the client cannot take what it has for the whole. */
    public void abort(Throwable cause) {
        core.getServletChannel().abort(cause);
    }

    /** Sends an error, and deals with the body that may still be on its way. */
    public void refuse(byte[] xml) throws IOException {
        boolean unread = hasBody() && bytesReceived() != request.getContentLengthLong();
        if (unread) {
            header("Connection", "close");
        }
        send(xml);
        if (unread && (bodyOpened || request.getHeader("Expect") == null)) {
            response.flushBuffer();
            long deadline = System.nanoTime() + MOST_DRAIN_TIME.toNanos();
            core.getConnectionMetaData().getConnection().getEndPoint().setIdleTimeout(MOST_DRAIN_TIME.toMillis());
            InputStream rest = body();
            byte[] buffer = new byte[16 << 10];
            for (int count = 0; count >= 0 && deadline - System.nanoTime() > 0; ) {
                count = rest.read(buffer);
            }
        }
    }

    /** Any thread may ask. */
    Duration behind() {
        return pace.behind();
    }

    /** From any thread: makes the read or write that is waiting fail. */
    void hangUp() {
        core.getConnectionMetaData()
                .getConnection()
                .getEndPoint()
                .close(new TimeoutException("the client has stalled"));
    }

    public long bytesReceived() {
        return core.getHttpInput().getContentReceived();
    }

    public long bytesSent() {
        return core.getHttpOutput().getWritten();
    }
}
