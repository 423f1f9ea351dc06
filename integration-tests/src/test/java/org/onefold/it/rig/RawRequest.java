package org.onefold.it.rig;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** A request that is sent exactly as specified, for cases that no SDK would send. */
public final class RawRequest {
    private static final String PAYLOAD_HASH = "x-amz-content-sha256";

    private final URI endpoint;
    private final String method;
    private final String target;
    private final SortedMap<String, String> headers = new TreeMap<>();
    private SigV4 signer = SigV4.root();
    private Function<String, String> bodyAfterSignature = signature -> "";

    RawRequest(URI endpoint, String method, String target) {
        this.endpoint = endpoint;
        this.method = method;
        this.target = target;
        header("host", endpoint.getAuthority()).body(new byte[0]);
    }

    /** Sets a header, which is signed. Each character stands for one byte. */
    public RawRequest header(String name, Object value) {
        headers.put(name.toLowerCase(Locale.ROOT), value.toString());
        return this;
    }

    public RawRequest without(String name) {
        headers.remove(name);
        return this;
    }

    public RawRequest signedBy(SigV4 other) {
        signer = other;
        return this;
    }

    public RawRequest body(String text) {
        return body(text.getBytes(UTF_8));
    }

    public RawRequest body(byte[] bytes) {
        bodyAfterSignature = signature -> new String(bytes, ISO_8859_1);
        return header("content-length", bytes.length).header(PAYLOAD_HASH, Hashes.sha256(bytes));
    }

    /** Declares an unsigned body that the caller sends itself. */
    public RawRequest streamed(long length) {
        return header("content-length", length).header(PAYLOAD_HASH, "UNSIGNED-PAYLOAD");
    }

    /** Sets a chunked body, with the correct CRC32 if the form has a trailer. */
    public RawRequest chunked(Chunking form, byte[] payload) {
        return chunked(form, payload, "x-amz-checksum-crc32", Sdk.checksum("CRC32", payload));
    }

    public RawRequest chunked(Chunking form, byte[] payload, String trailerName, String trailerValue) {
        bodyAfterSignature = signature -> form.frame(payload, trailerName + ":" + trailerValue, signer, signature);
        if (form != Chunking.SIGNED) {
            header("x-amz-trailer", trailerName);
        }
        return header(PAYLOAD_HASH, form.payloadHash())
                .header("content-encoding", "aws-chunked")
                .header("x-amz-decoded-content-length", payload.length)
                .header("content-length", bodyAfterSignature.apply("").length());
    }

    public RequestBytes sign() {
        header("x-amz-date", signer.timestamp());
        String signature = signer.ofRequest(SigV4.canonical(method, target, headers, headers.get(PAYLOAD_HASH)));
        var head = new StringBuilder(method + " " + target + " HTTP/1.1\r\n");
        headers.forEach((name, value) -> head.append(name + ": " + value + "\r\n"));
        head.append("authorization: AWS4-HMAC-SHA256 Credential=%s, SignedHeaders=%s, Signature=%s\r\n\r\n"
                .formatted(signer.credential(), String.join(";", headers.keySet()), signature));
        return new RequestBytes(endpoint, head.toString(), bodyAfterSignature.apply(signature), signature);
    }

    /** Signs the query and the host, and leaves out all other headers but the length. */
    public RequestBytes presign(long seconds) {
        return presign(seconds, "UNSIGNED-PAYLOAD");
    }

    /** Presigns a target whose query has {@code X-Amz-Content-Sha256} with this value. */
    public RequestBytes presign(long seconds, String payloadHash) {
        String query = (target.contains("?") ? "&" : "?")
                + "X-Amz-Algorithm=AWS4-HMAC-SHA256&X-Amz-Credential=%s&X-Amz-Date=%s&X-Amz-Expires=%d&X-Amz-SignedHeaders=host"
                        .formatted(signer.credential().replace("/", "%2F"), signer.timestamp(), seconds);
        String host = headers.get("host");
        String signature = signer.ofRequest(
                SigV4.canonical(method, target + query, new TreeMap<>(Map.of("host", host)), payloadHash));
        return RequestBytes.of(
                endpoint, method, host, target + query + "&X-Amz-Signature=" + signature, bodyAfterSignature.apply(""));
    }

    public RawResponse send() {
        return sign().send();
    }
}
