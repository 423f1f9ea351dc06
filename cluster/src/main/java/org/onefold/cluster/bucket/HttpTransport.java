package org.onefold.cluster.bucket;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import software.amazon.awssdk.http.AbortableInputStream;
import software.amazon.awssdk.http.ContentStreamProvider;
import software.amazon.awssdk.http.ExecutableHttpRequest;
import software.amazon.awssdk.http.HttpExecuteRequest;
import software.amazon.awssdk.http.HttpExecuteResponse;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;

/**
 * The HTTP client underneath the AWS SDK. A request times out when it stops making progress, not after a fixed total
 * time. A 2xx response whose body reports an error is passed on as a 500. Thread-safe.
 */
final class HttpTransport implements SdkHttpClient {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);

    /** A body up to this size fits into the socket's buffer, so sending it never blocks. */
    private static final int MAX_UNWATCHED_BODY_BYTES = 16 << 10;

    /**
     * Socket buffers and proxies accept bytes long before the object store has them, so they get time to drain at this
     * rate.
     */
    private static final long INITIAL_DRAIN_BYTES_PER_SECOND = 128 << 10;

    private static final long MIN_DRAIN_BYTES_PER_SECOND = 4 << 10;

    /** Serves only to end the thread of an abandoned upload that could not be aborted. */
    private static final Duration UPLOAD_READ_TIMEOUT = Duration.ofHours(2);

    private static final int MAX_RESPONSE_BYTES = 64 << 10;
    private static final Pattern ERROR_DOCUMENT = Pattern.compile("(?i)<(Error|html)[\\s>/]");

    private final URI bucket;
    private final Duration idleTimeout;
    private final SdkHttpClient requests;
    private final SdkHttpClient uploads = urlConnections(UPLOAD_READ_TIMEOUT);
    private final ExecutorService senders = Executors.newCachedThreadPool(task -> {
        var thread = new Thread(task, "onefold-bucket-upload");
        thread.setDaemon(true);
        return thread;
    });
    private volatile long drainBytesPerSecond = INITIAL_DRAIN_BYTES_PER_SECOND;

    /** Creates a transport that fails a request when no byte is sent or received for {@code idleTimeout}. */
    HttpTransport(BucketAddress address, Duration idleTimeout) {
        this.bucket = address.endpoint().resolve("/" + address.bucket());
        this.idleTimeout = idleTimeout;
        this.requests = urlConnections(idleTimeout);
    }

    private static SdkHttpClient urlConnections(Duration readTimeout) {
        return UrlConnectionHttpClient.builder()
                .connectionTimeout(CONNECT_TIMEOUT)
                .socketTimeout(readTimeout)
                .proxyConfiguration(proxy -> proxy.useEnvironmentVariablesValues(false))
                .build();
    }

    @Override
    public ExecutableHttpRequest prepareRequest(HttpExecuteRequest request) {
        SdkHttpRequest head = request.httpRequest();
        long bodyBytes =
                head.firstMatchingHeader("Content-Length").map(Long::parseLong).orElse(0L);
        if (bodyBytes > MAX_UNWATCHED_BODY_BYTES) {
            return new WatchedUpload(request);
        }
        ExecutableHttpRequest call = requests.prepareRequest(request);
        if (head.method() == SdkHttpMethod.GET) {
            return call;
        }
        return new ExecutableHttpRequest() {
            @Override
            public HttpExecuteResponse call() throws IOException {
                return exposeError(call.call());
            }

            @Override
            public void abort() {
                call.abort();
            }
        };
    }

    /**
     * An object store that has already sent its status, or a proxy in front of it, may report a failure only in the
     * body.
     */
    private static HttpExecuteResponse exposeError(HttpExecuteResponse response) throws IOException {
        if (response.responseBody().isEmpty()) {
            return response;
        }
        byte[] body;
        try (InputStream in = response.responseBody().get()) {
            body = in.readNBytes(MAX_RESPONSE_BYTES);
        }
        boolean hidesError = response.httpResponse().isSuccessful()
                && ERROR_DOCUMENT.matcher(new String(body, ISO_8859_1)).find();
        return HttpExecuteResponse.builder()
                .response(
                        hidesError
                                ? response.httpResponse().toBuilder()
                                        .statusCode(500)
                                        .build()
                                : response.httpResponse())
                .responseBody(AbortableInputStream.create(new ByteArrayInputStream(body)))
                .build();
    }

    /**
     * Returns whether the object store responds to a small request. The request is unsigned, so a 4xx counts as
     * reachable.
     */
    boolean isReachable() {
        var head =
                SdkHttpRequest.builder().method(SdkHttpMethod.HEAD).uri(bucket).build();
        try {
            HttpExecuteResponse response = requests.prepareRequest(
                            HttpExecuteRequest.builder().request(head).build())
                    .call();
            if (response.responseBody().isPresent()) {
                response.responseBody().get().close();
            }
            return response.httpResponse().statusCode() < 500;
        } catch (IOException | UncheckedIOException e) {
            return false;
        }
    }

    @Override
    public void close() {
        senders.shutdown();
        requests.close();
        uploads.close();
    }

    /** A socket write has no timeout, so another thread sends the body while the caller watches its progress. */
    private final class WatchedUpload implements ExecutableHttpRequest {
        private final ExecutableHttpRequest request;
        private final AtomicLong sentBytes = new AtomicLong();
        private volatile long progressAtNanos = System.nanoTime();
        private volatile boolean aborted;

        WatchedUpload(HttpExecuteRequest original) {
            ContentStreamProvider body = original.contentStreamProvider().orElseThrow();
            request = uploads.prepareRequest(HttpExecuteRequest.builder()
                    .request(original.httpRequest())
                    .contentStreamProvider(() -> new CountedBody(body.newStream()))
                    .build());
        }

        @Override
        public HttpExecuteResponse call() throws IOException {
            Future<HttpExecuteResponse> response = senders.submit(() -> exposeError(request.call()));
            try {
                return await(response);
            } catch (ExecutionException e) {
                throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
            } catch (InterruptedException e) {
                abort();
                Thread.currentThread().interrupt();
                throw new IOException("interrupted while sending", e);
            }
        }

        private HttpExecuteResponse await(Future<HttpExecuteResponse> response)
                throws ExecutionException, InterruptedException, IOException {
            while (true) {
                try {
                    HttpExecuteResponse result = response.get(idleTimeout.toNanos() / 2, TimeUnit.NANOSECONDS);
                    if (idleNanos() < idleTimeout.toNanos() && sentBytes.get() > INITIAL_DRAIN_BYTES_PER_SECOND) {
                        drainBytesPerSecond = INITIAL_DRAIN_BYTES_PER_SECOND;
                    }
                    return result;
                } catch (TimeoutException e) {
                    if (hasStalled() && !response.isDone()) {
                        abort();
                        throw new SocketTimeoutException(
                                "an upload made no progress for " + TimeUnit.NANOSECONDS.toSeconds(idleNanos()) + " s");
                    }
                }
            }
        }

        private boolean hasStalled() {
            if (idleNanos() < idleTimeout.toNanos()) {
                return false;
            }
            long rate = drainBytesPerSecond;
            if (idleNanos() > idleTimeout.toNanos() + TimeUnit.SECONDS.toNanos(sentBytes.get()) / rate) {
                // The link may be slower than was assumed, so the next upload gets more time.
                drainBytesPerSecond = Math.max(MIN_DRAIN_BYTES_PER_SECOND, rate / 4);
                return true;
            }
            return !isReachable() && idleNanos() >= idleTimeout.toNanos();
        }

        private long idleNanos() {
            return System.nanoTime() - progressAtNanos;
        }

        /** Aborts on another thread, because closing a TLS socket waits for a blocked write. */
        @Override
        public void abort() {
            aborted = true;
            senders.execute(request::abort);
        }

        private final class CountedBody extends FilterInputStream {
            CountedBody(InputStream body) {
                super(body);
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                if (aborted) {
                    throw new IOException("the upload was aborted");
                }
                int count = in.read(bytes, offset, length);
                sentBytes.addAndGet(Math.max(0, count));
                progressAtNanos = System.nanoTime();
                return count;
            }
        }
    }
}
