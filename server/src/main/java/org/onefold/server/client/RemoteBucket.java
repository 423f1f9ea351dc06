package org.onefold.server.client;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.io.entity.EntityTemplate;
import org.apache.hc.core5.http.message.BasicClassicHttpRequest;
import org.apache.hc.core5.io.CloseMode;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.Slice;
import org.onefold.s3.auth.AccessKey;
import org.onefold.s3.auth.RequestSigner;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.http.PercentCoding;

/**
 * An S3 client for one bucket. A request fails with an {@link S3ResponseException} or a
 * {@link ConnectionLostException}. Thread-safe.
 */
public final class RemoteBucket implements AutoCloseable {
    /** Large enough for a page of an inventory in which every object has the maximum metadata and tags. */
    private static final int MAX_RESPONSE_BYTES = 16 << 20;

    private final URI endpoint;
    private final String name;
    private final AccessKey key;
    private final CloseableHttpClient http;

    /** If {@code caFile} is given, the client also trusts the certificates in that PEM file. */
    public RemoteBucket(URI endpoint, String name, AccessKey key, @Nullable Path caFile) {
        this.endpoint = endpoint;
        this.name = name;
        this.key = key;
        this.http = HttpClientFactory.open(caFile);
    }

    public String name() {
        return name;
    }

    public Response send(S3Call call) throws IOException {
        return send(call, new byte[0]);
    }

    public Response send(S3Call call, byte[] body) throws IOException {
        HttpEntity entity = call.method().matches("PUT|POST") ? new ByteArrayEntity(body, null) : null;
        return exchange(
                call, entity, HexFormat.of().formatHex(ChecksumAlgorithm.SHA256.of(body)), RemoteBucket::readResponse);
    }

    /**
     * Streams a request body of unknown length. If {@code body} fails, the request is aborted; an
     * {@link UncheckedIOException} is rethrown unchanged.
     *
     * @param isLarge whether to spend a round trip on {@code Expect: 100-continue}, to learn of an error before sending
     *     the body
     */
    public Response stream(S3Call call, boolean isLarge, BodyWriter body) throws IOException {
        return exchange(
                call.withHeader("expect", isLarge ? "100-continue" : null),
                new EntityTemplate(-1, null, null, body::writeTo),
                "UNSIGNED-PAYLOAD",
                RemoteBucket::readResponse);
    }

    /** Sends a request, and streams the response body to {@code reader}. */
    public void receive(S3Call call, BodyReader reader) throws IOException {
        exchange(call, null, "UNSIGNED-PAYLOAD", response -> {
            reader.read(response.getEntity().getContent());
            return true;
        });
    }

    private <T> T exchange(S3Call call, @Nullable HttpEntity entity, String payloadHash, ResponseHandler<T> handler)
            throws IOException {
        String path = "/" + name + (call.key().isEmpty() ? "" : "/" + PercentCoding.encodePath(call.key()));
        String query = call.rawQuery();
        var request = new BasicClassicHttpRequest(
                call.method(), HttpHost.create(endpoint), query.isEmpty() ? path : path + "?" + query);
        RequestSigner.sign(
                        key,
                        Instant.now(),
                        call.method(),
                        path,
                        query,
                        call.withHeader("host", endpoint.getRawAuthority()).headers(),
                        payloadHash)
                .forEach(request::addHeader);
        request.setEntity(entity);
        try {
            return http.execute(request, response -> {
                if (response.getCode() / 100 != 2) {
                    throw S3ResponseException.of(
                            endpoint,
                            response.getCode(),
                            readResponse(response).body().array());
                }
                return handler.handle(response);
            });
        } catch (S3ResponseException | ConnectionLostException e) {
            throw e;
        } catch (IOException e) {
            throw new ConnectionLostException(endpoint, e);
        }
    }

    private static Response readResponse(ClassicHttpResponse response) throws IOException {
        Map<String, String> headers = new HashMap<>();
        for (Header header : response.getHeaders()) {
            headers.put(header.getName().toLowerCase(Locale.ROOT), header.getValue());
        }
        HttpEntity entity = response.getEntity();
        return new Response(
                headers,
                Slice.of(entity == null ? new byte[0] : entity.getContent().readNBytes(MAX_RESPONSE_BYTES)));
    }

    @Override
    public void close() {
        http.close(CloseMode.GRACEFUL);
    }

    /** A successful response. Header names are in lower case. */
    public record Response(Map<String, String> headers, Slice body) {}

    /** Writes a request's body. */
    public interface BodyWriter {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Reads a response's body. */
    public interface BodyReader {
        void read(InputStream in) throws IOException;
    }

    private interface ResponseHandler<T> {
        T handle(ClassicHttpResponse response) throws IOException;
    }
}
