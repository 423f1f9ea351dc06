package org.onefold.it.rig;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.SortedMap;
import java.util.stream.Collectors;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Signature Version 4, written from AWS's description. It shares no code with the server. */
public record SigV4(String keyId, String secret, String region, Instant time) {
    private static final String ALGORITHM = "AWS4-HMAC-SHA256";

    /** The tests' root key, now. */
    public static SigV4 root() {
        return new SigV4(Jar.ACCESS_KEY, Jar.SECRET_KEY, "us-east-1", Instant.now());
    }

    public SigV4 withKey(String otherId, String otherSecret) {
        return new SigV4(otherId, otherSecret, region, time);
    }

    public SigV4 in(String otherRegion) {
        return new SigV4(keyId, secret, otherRegion, time);
    }

    public SigV4 shifted(Duration offset) {
        return new SigV4(keyId, secret, region, time.plus(offset));
    }

    /** Escapes a key for a path. */
    public static String escape(String key) {
        return URLEncoder.encode(key, UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A")
                .replace("%7E", "~")
                .replace("%2F", "/");
    }

    String timestamp() {
        return time.truncatedTo(ChronoUnit.SECONDS).toString().replaceAll("[-:]", "");
    }

    String credential() {
        return keyId + "/" + scope();
    }

    /** The target must be escaped as the canonical request has it, and the headers' names be in lower case. */
    static String canonical(String method, String target, SortedMap<String, String> headers, String payloadHash) {
        String[] halves = target.split("\\?", 2);
        String query = halves.length == 1
                ? ""
                : Arrays.stream(halves[1].split("&", -1))
                        .map(pair -> pair.contains("=") ? pair : pair + "=")
                        .sorted(Comparator.comparing(pair -> pair.replace('=', '\0')))
                        .collect(Collectors.joining("&"));
        var lines = new StringBuilder();
        headers.forEach((name, value) -> lines.append(name + ":" + value.trim().replaceAll(" +", " ") + "\n"));
        return String.join("\n", method, halves[0], query, lines, String.join(";", headers.keySet()), payloadHash);
    }

    String ofRequest(String canonical) {
        return sign(ALGORITHM, Hashes.sha256(canonical.getBytes(ISO_8859_1)));
    }

    public String ofChunk(String previous, String sha256) {
        return sign(ALGORITHM + "-PAYLOAD", previous + "\n" + Hashes.sha256(new byte[0]) + "\n" + sha256);
    }

    String ofTrailer(String previous, String field) {
        return sign(ALGORITHM + "-TRAILER", previous + "\n" + Hashes.sha256((field + "\n").getBytes(UTF_8)));
    }

    private String scope() {
        return timestamp().substring(0, 8) + "/" + region + "/s3/aws4_request";
    }

    private String sign(String kind, String rest) {
        return ofText(String.join("\n", kind, timestamp(), scope(), rest));
    }

    String ofText(String text) {
        byte[] key = ("AWS4" + secret).getBytes(UTF_8);
        for (String step : scope().split("/", -1)) {
            key = hmac(key, step);
        }
        return HexFormat.of().formatHex(hmac(key, text));
    }

    private static byte[] hmac(byte[] key, String text) {
        return Unchecked.get(() -> {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key, "HmacSHA256"));
            return mac.doFinal(text.getBytes(UTF_8));
        });
    }
}
