package org.onefold.s3.auth;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.onefold.s3.http.HeaderValues;
import org.onefold.s3.http.S3Request;

/** Signs outgoing requests with Signature Version 4, for Onefold's own client commands. */
public final class RequestSigner {
    private RequestSigner() {}

    /**
     * Returns the headers with the signature headers added.
     *
     * @param headers must have lower-case names, and include {@code host}
     * @param payloadHash the value for {@code x-amz-content-sha256}
     */
    public static SortedMap<String, String> sign(
            AccessKey key,
            Instant now,
            String method,
            String rawPath,
            String rawQuery,
            Map<String, String> headers,
            String payloadHash) {
        String timestamp = SigningTime.of(now).text();
        SortedMap<String, String> signed = new TreeMap<>(headers);
        signed.put("x-amz-date", timestamp);
        signed.put("x-amz-content-sha256", payloadHash);
        Map<String, List<String>> sent = new HashMap<>();
        signed.forEach((name, value) -> sent.put(name, List.of(value)));

        String scope = timestamp.substring(0, timestamp.indexOf('T')) + "/us-east-1/s3/aws4_request";
        // Proxies remove Expect, and servers of earlier releases then cannot verify a signature that covers it.
        List<String> names =
                signed.keySet().stream().filter(name -> !name.equals("expect")).toList();
        var signatureFields = new SignatureV4Fields(key.id(), scope, SigningTime.of(now), names, "", null);
        String canonical = CanonicalRequest.candidates(
                        new S3Request(method, rawPath, rawQuery, sent, List.of()), signatureFields, payloadHash)
                .iterator()
                .next();
        var signer = new SignatureV4(key.secret(), timestamp, scope);
        signed.put(
                "authorization",
                "%s Credential=%s/%s, SignedHeaders=%s, Signature=%s"
                        .formatted(
                                SignatureV4.ALGORITHM,
                                HeaderValues.toHeader("the access key", key.id()),
                                scope,
                                String.join(";", signatureFields.signedHeaders()),
                                signer.sign(
                                        signer.stringToSign("", SignatureV4.sha256(canonical.getBytes(ISO_8859_1))))));
        return signed;
    }
}
