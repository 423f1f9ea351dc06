package org.onefold.s3.cors;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.S3Request;
import org.onefold.s3.store.BucketDocument;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.xml.XmlElement;
import org.onefold.s3.xml.XmlReader;
import org.onefold.s3.xml.XmlWriter;

/** A bucket's CORS configuration. Immutable. */
public final class CorsConfiguration {
    public static final String ROOT = "CORSConfiguration";
    public static final int MAX_BYTES = 64 << 10;
    public static final String REQUEST_METHOD = "access-control-request-method";

    private static final int MAX_RULES = 100;

    private final List<CorsRule> rules;

    private CorsConfiguration(List<CorsRule> rules) {
        this.rules = rules;
    }

    private static CorsConfiguration parse(XmlElement configuration) {
        List<CorsRule> rules = configuration.allowOnly("CORSRule").children().stream()
                .map(CorsRule::of)
                .toList();
        if (rules.isEmpty() || rules.size() > MAX_RULES) {
            throw S3Error.MALFORMED_XML.because("A CORS configuration must have 1 to " + MAX_RULES + " rules.");
        }
        return new CorsConfiguration(rules);
    }

    /** Validates a client's configuration, and returns the document to store. */
    public static byte[] validateAndEncode(XmlElement configuration) {
        parse(configuration);
        return XmlWriter.copyOf(configuration);
    }

    /** The response headers that the first matching rule adds; empty if no rule matches. */
    public static Map<String, String> headers(S3Store store, S3Request request) {
        String origin = request.header("origin");
        if (origin == null) {
            return Map.of();
        }
        String method = requireNonNullElse(request.header(REQUEST_METHOD), request.method());
        List<String> requested = Arrays.stream(requireNonNullElse(request.header("access-control-request-headers"), "")
                        .split(",", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
        return store.buckets()
                .find(request.target().bucket())
                .flatMap(bucket -> store.documents()
                        .parsed(
                                bucket,
                                BucketDocument.CORS,
                                CorsConfiguration.class,
                                text -> parse(XmlReader.parse(text, ROOT))))
                .flatMap(cors -> cors.rules.stream()
                        .filter(rule -> rule.allows(origin, method, requested))
                        .findFirst())
                .map(rule -> rule.responseHeaders(origin, requested))
                .orElse(Map.of());
    }
}
