package org.onefold.s3.cors;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.xml.XmlElement;

/** One rule of a bucket's CORS configuration. An origin or a header may hold one {@code *}. */
record CorsRule(
        List<String> origins,
        List<String> methods,
        List<String> headers,
        List<String> exposedHeaders,
        @Nullable Integer maxAgeSeconds) {
    private static final List<String> METHODS = List.of("GET", "PUT", "HEAD", "POST", "DELETE");
    private static final Pattern VALUE = Pattern.compile("[ -~&&[^*]]*+(\\*[ -~&&[^*]]*+)?");

    CorsRule {
        if (origins.isEmpty() || methods.isEmpty()) {
            throw S3Error.MALFORMED_XML.because("A CORSRule must have an AllowedOrigin and an AllowedMethod.");
        } else if (!METHODS.containsAll(methods)) {
            throw S3Error.INVALID_REQUEST.because("An AllowedMethod must be one of " + METHODS + ".");
        }
    }

    static CorsRule of(XmlElement rule) {
        rule.allowOnly("ID", "AllowedOrigin", "AllowedMethod", "AllowedHeader", "ExposeHeader", "MaxAgeSeconds");
        return new CorsRule(
                values(rule, "AllowedOrigin"),
                values(rule, "AllowedMethod"),
                values(rule, "AllowedHeader"),
                values(rule, "ExposeHeader"),
                rule.has("MaxAgeSeconds") ? rule.integer("MaxAgeSeconds") : null);
    }

    private static List<String> values(XmlElement rule, String name) {
        List<String> values = rule.all(name).stream()
                .map(element -> element.leafText().strip())
                .toList();
        if (!values.stream().allMatch(VALUE.asMatchPredicate())) {
            throw S3Error.INVALID_REQUEST.because("An " + name + " must be printable ASCII, with at most one *.");
        }
        return values;
    }

    boolean allows(String origin, String method, List<String> requested) {
        return methods.contains(method)
                && matchesAny(origin, origins)
                && requested.stream().allMatch(header -> matchesAny(header, headers));
    }

    Map<String, String> responseHeaders(String origin, List<String> requested) {
        Map<String, String> response = new LinkedHashMap<>();
        boolean anyOrigin = origins.contains("*");
        response.put("Access-Control-Allow-Origin", anyOrigin ? "*" : origin);
        response.put("Access-Control-Allow-Credentials", anyOrigin ? "" : "true");
        response.put("Access-Control-Allow-Methods", String.join(", ", methods));
        response.put("Access-Control-Allow-Headers", String.join(", ", requested));
        response.put("Access-Control-Expose-Headers", String.join(", ", exposedHeaders));
        response.put("Access-Control-Max-Age", Objects.toString(maxAgeSeconds, ""));
        response.put("Vary", "Origin, Access-Control-Request-Headers, Access-Control-Request-Method");
        response.values().removeIf(String::isEmpty);
        return response;
    }

    private static boolean matchesAny(String value, List<String> patterns) {
        String text = value.toLowerCase(Locale.ROOT);
        return patterns.stream()
                .map(pattern -> pattern.toLowerCase(Locale.ROOT).split("\\*", -1))
                .anyMatch(ends -> ends.length == 1
                        ? text.equals(ends[0])
                        : text.startsWith(ends[0])
                                && text.substring(ends[0].length()).endsWith(ends[1]));
    }
}
