package org.onefold.cluster.link;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.io.ByteArrayInputStream;
import java.io.SequenceInputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.UnavailableException;

/**
 * Sends each request as an HTTP POST to the other node's port. Thread-safe.
 *
 * <p>An https address ends in {@code #} and the SHA-256 of the node's certificate. The address comes from the catalog,
 * so exactly that certificate is trusted, regardless of its issuer and host name.
 */
public final class HttpNodeTransport implements NodeTransport {
    public static final String PATH = "/cluster/v1";

    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);

    /** A client whose selector thread has died never works again, so each is replaced after this time. */
    private static final Duration MAX_CLIENT_AGE = Duration.ofMinutes(10);

    private static final long MAX_RESPONSE_BYTES = 16 << 20;

    private final LoadingCache<String, HttpClient> clientsByCertificate =
            Caffeine.newBuilder().expireAfterWrite(MAX_CLIENT_AGE).build(HttpNodeTransport::client);

    /** Returns the address that a node listening at {@code port} announces. */
    public static String address(URI port, @Nullable X509Certificate certificate) {
        return certificate == null ? port.toString() : port + "#" + PinnedCertificate.digest(certificate);
    }

    /** Returns an address without its certificate digest, for display. */
    public static String withoutCertificate(String address) {
        return address.replaceFirst("#.*", "");
    }

    private static HttpClient client(String certificate) {
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(HttpClient.Builder.NO_PROXY)
                .connectTimeout(CONNECT_TIMEOUT)
                .sslContext(PinnedCertificate.trusting(certificate))
                .build();
    }

    @Override
    public CompletableFuture<byte[]> call(String address, byte[] header, Slice body) {
        URI node = URI.create(address);
        // The body is sent from a stream, because the client would copy a whole array.
        HttpRequest request = HttpRequest.newBuilder(node.resolve(PATH))
                .POST(HttpRequest.BodyPublishers.fromPublisher(
                        HttpRequest.BodyPublishers.ofInputStream(() -> new SequenceInputStream(
                                new ByteArrayInputStream(header),
                                new ByteArrayInputStream(body.array(), body.offset(), body.length()))),
                        (long) header.length + body.length()))
                .build();
        // Cancelling the client's future, or one derived from it, aborts the request.
        return clientsByCertificate
                .get(requireNonNullElse(node.getFragment(), ""))
                .sendAsync(request, HttpNodeTransport::bodySubscriber)
                .thenApply(response -> {
                    if (response.body().length == 0) {
                        throw new UnavailableException(
                                withoutCertificate(address),
                                "the node responded with status " + response.statusCode(),
                                null);
                    }
                    return response.body();
                });
    }

    private static HttpResponse.BodySubscriber<byte[]> bodySubscriber(HttpResponse.ResponseInfo info) {
        return info.statusCode() == 200
                        && info.headers().firstValueAsLong("Content-Length").orElse(Long.MAX_VALUE)
                                <= MAX_RESPONSE_BYTES
                ? HttpResponse.BodySubscribers.ofByteArray()
                : HttpResponse.BodySubscribers.replacing(new byte[0]);
    }
}
