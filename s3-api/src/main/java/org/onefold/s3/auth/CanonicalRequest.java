package org.onefold.s3.auth;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onefold.s3.http.PercentCoding;
import org.onefold.s3.http.Query;
import org.onefold.s3.http.S3Request;

/** Builds the canonical request that a Version 4 signature covers. Each character represents one byte. */
final class CanonicalRequest {
    private static final Pattern SPACES = Pattern.compile("[ \\t]+");
    private static final Pattern PORT = Pattern.compile(":\\d+$");

    /** Headers that a proxy removes, each with the only value that clients send for it. */
    private static final Map<String, List<String>> REMOVED_BY_PROXIES =
            Map.of("expect", List.of("100-continue"), "transfer-encoding", List.of("chunked"));

    private CanonicalRequest() {}

    /**
     * Returns the canonical requests that the client may have signed, the standard one first. Some clients sign the
     * path exactly as sent, and a proxy may add or remove a default port.
     */
    static Iterable<String> candidates(S3Request request, SignatureV4Fields signatureFields, String payloadHash) {
        String host = requireNonNullElse(request.header("host"), "");
        String canonicalPath = PercentCoding.encodePath(PercentCoding.decodePath(request.rawPath()));
        String asSent = new String(request.rawPath().getBytes(UTF_8), ISO_8859_1);
        List<String> paths = canonicalPath.equals(asSent) ? List.of(canonicalPath) : List.of(canonicalPath, asSent);
        Matcher port = PORT.matcher(host);
        List<String> hosts = port.find()
                ? List.of(host, host.substring(0, port.start()))
                : List.of(host, host + ":443", host + ":80");
        return () -> IntStream.range(0, hosts.size() * paths.size())
                .mapToObj(i -> of(
                        request,
                        signatureFields,
                        paths.get(i % paths.size()),
                        hosts.get(i / paths.size()),
                        payloadHash))
                .iterator();
    }

    private static String of(
            S3Request request, SignatureV4Fields signatureFields, String path, String host, String payloadHash) {
        var headers = new StringBuilder();
        for (String name : signatureFields.signedHeaders()) {
            headers.append(name)
                    .append(':')
                    .append(name.equals("host") ? host : value(request, name))
                    .append('\n');
        }
        return String.join(
                "\n",
                request.method(),
                path,
                query(request.query()),
                headers,
                String.join(";", signatureFields.signedHeaders()),
                payloadHash);
    }

    private static StringJoiner value(S3Request request, String name) {
        var value = new StringJoiner(",");
        for (String sent : request.sentHeaders().getOrDefault(name, REMOVED_BY_PROXIES.getOrDefault(name, List.of()))) {
            boolean spaced = sent.indexOf(' ') >= 0 || sent.indexOf('\t') >= 0;
            value.add(spaced ? SPACES.matcher(sent.trim()).replaceAll(" ") : sent.trim());
        }
        return value;
    }

    private static String query(Query query) {
        if (query.parameters().isEmpty()) {
            return "";
        }
        return query.parameters().stream()
                .filter(parameter -> !parameter.getKey().equals("X-Amz-Signature"))
                .map(parameter ->
                        Map.entry(PercentCoding.encode(parameter.getKey()), PercentCoding.encode(parameter.getValue())))
                .sorted(Map.Entry.<String, String>comparingByKey().thenComparing(Map.Entry.comparingByValue()))
                .map(parameter -> parameter.getKey() + "=" + parameter.getValue())
                .collect(Collectors.joining("&"));
    }
}
