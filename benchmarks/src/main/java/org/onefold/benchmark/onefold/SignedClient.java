package org.onefold.benchmark.onefold;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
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

/** Plain PUTs and GETs with an unsigned payload, for timings that the start of {@code aws} would swamp. */
public final class SignedClient {
    private static final DateTimeFormatter TIMESTAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final String SIGNED_HEADERS = "host;x-amz-content-sha256;x-amz-date";
    private static final String UNSIGNED = "UNSIGNED-PAYLOAD";

    private final URI endpoint;
    private final String accessKey;
    private final String secretKey;

    public SignedClient(URI endpoint, String accessKey, String secretKey) {
        this.endpoint = endpoint;
        this.accessKey = accessKey;
        this.secretKey = secretKey;
    }

    /** The path must need no escaping. With no key it makes a bucket. */
    public void put(String path, byte[] body) throws IOException {
        HttpURLConnection request = open("PUT", path);
        request.setDoOutput(true);
        request.setFixedLengthStreamingMode(body.length);
        try (OutputStream out = request.getOutputStream()) {
            out.write(body);
        }
        request.getInputStream().close();
    }

    public byte[] get(String path) throws IOException {
        HttpURLConnection request = open("GET", path);
        try (InputStream in = request.getInputStream()) {
            byte[] body = new byte[request.getContentLength()];
            new DataInputStream(in).readFully(body);
            return body;
        }
    }

    private HttpURLConnection open(String method, String path) throws IOException {
        var request = (HttpURLConnection) endpoint.resolve(path).toURL().openConnection(java.net.Proxy.NO_PROXY);
        String time = TIMESTAMP.format(Instant.now());
        String scope = time.substring(0, 8) + "/us-east-1/s3/aws4_request";
        String canonical = String.join(
                "\n",
                method,
                path,
                "",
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
                "AWS4-HMAC-SHA256 Credential=%s/%s, SignedHeaders=%s, Signature=%s"
                        .formatted(accessKey, scope, SIGNED_HEADERS, sign(time, scope, canonical)));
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
