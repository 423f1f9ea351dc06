package org.onefold.benchmark.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.onefold.benchmark.process.BenchmarkException;

/** Sends signed S3 requests with unsigned payloads over keep-alive connections, using little CPU. Thread-safe. */
public final class SignedClient {
    private static final DateTimeFormatter TIMESTAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final String SIGNED_HEADERS = "host;x-amz-content-sha256;x-amz-date";
    private static final String UNSIGNED = "UNSIGNED-PAYLOAD";

    static {
        System.setProperty("http.maxConnections", "32");
    }

    private final URI endpoint;
    private final String accessKey;
    private final String secretKey;

    public SignedClient(URI endpoint, String accessKey, String secretKey) {
        this.endpoint = endpoint;
        this.accessKey = accessKey;
        this.secretKey = secretKey;
    }

    /** Puts an object, or creates a bucket if the path has no key. The path must not need escaping. */
    public void put(String path, byte[] body) throws IOException {
        send("PUT", path, ByteBuffer.wrap(body)).getInputStream().close();
    }

    public byte[] get(String target) throws IOException {
        try (InputStream in = requireSuccess(open("GET", target)).getInputStream()) {
            return in.readAllBytes();
        }
    }

    public void delete(String path) throws IOException {
        requireSuccess(open("DELETE", path)).getInputStream().close();
    }

    InputStream getRange(String path, long offset, int length) throws IOException {
        HttpURLConnection request = open("GET", path);
        request.setRequestProperty("Range", "bytes=" + offset + "-" + (offset + length - 1));
        return requireSuccess(request).getInputStream();
    }

    /** Sends a request. The target's query must be in canonical form. The caller closes the response's stream. */
    HttpURLConnection send(String method, String target, ByteBuffer body) throws IOException {
        HttpURLConnection request = open(method, target);
        request.setRequestProperty("Content-Type", "application/octet-stream");
        request.setDoOutput(true);
        request.setFixedLengthStreamingMode(body.remaining());
        try (OutputStream out = request.getOutputStream()) {
            out.write(body.array(), body.arrayOffset() + body.position(), body.remaining());
        }
        return requireSuccess(request);
    }

    private static HttpURLConnection requireSuccess(HttpURLConnection request) throws IOException {
        if (request.getResponseCode() / 100 != 2) {
            try (InputStream why = requireNonNullElse(request.getErrorStream(), InputStream.nullInputStream())) {
                throw new BenchmarkException(request.getURL() + " responded with " + request.getResponseCode() + " "
                        + new String(why.readAllBytes(), UTF_8));
            }
        }
        return request;
    }

    private HttpURLConnection open(String method, String target) throws IOException {
        URI address = endpoint.resolve(target);
        var request = (HttpURLConnection) address.toURL().openConnection(java.net.Proxy.NO_PROXY);
        String time = TIMESTAMP.format(Instant.now());
        String scope = time.substring(0, 8) + "/us-east-1/s3/aws4_request";
        String canonical = String.join(
                "\n",
                method,
                address.getRawPath(),
                requireNonNullElse(address.getRawQuery(), ""),
                "host:" + endpoint.getAuthority(),
                "x-amz-content-sha256:" + UNSIGNED,
                "x-amz-date:" + time,
                "",
                SIGNED_HEADERS,
                UNSIGNED);
        request.setRequestMethod(method);
        request.setRequestProperty("x-amz-content-sha256", UNSIGNED);
        request.setRequestProperty("x-amz-date", time);
        request.setRequestProperty(
                "Authorization",
                "AWS4-HMAC-SHA256 Credential=" + accessKey + "/" + scope + ", SignedHeaders=" + SIGNED_HEADERS
                        + ", Signature=" + sign(time, scope, canonical));
        return request;
    }

    private String sign(String time, String scope, String canonical) {
        try {
            String hash = HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(canonical.getBytes(UTF_8)));
            List<String> steps = new ArrayList<>(List.of(scope.split("/", -1)));
            steps.add(String.join("\n", "AWS4-HMAC-SHA256", time, scope, hash));
            byte[] key = ("AWS4" + secretKey).getBytes(UTF_8);
            Mac mac = Mac.getInstance("HmacSHA256");
            for (String step : steps) {
                mac.init(new SecretKeySpec(key, "HmacSHA256"));
                key = mac.doFinal(step.getBytes(UTF_8));
            }
            return HexFormat.of().formatHex(key);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
