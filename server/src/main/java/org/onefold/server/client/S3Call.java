package org.onefold.server.client;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.http.PercentCoding;

/**
 * An S3 request that has not been signed yet.
 *
 * @param key the object key, or empty for a request to the bucket
 * @param headers names are in lower case; each character of a value represents one byte
 */
public record S3Call(String method, String key, Map<String, String> query, Map<String, String> headers) {
    public static S3Call of(String method, String key) {
        return new S3Call(method, key, Map.of(), Map.of());
    }

    /** Returns a copy with this query parameter added. A null value adds nothing. */
    public S3Call withParameter(String name, @Nullable Object value) {
        return new S3Call(method, key, withEntry(query, name, value), headers);
    }

    /** Returns a copy with this header added. A null value adds nothing. */
    public S3Call withHeader(String name, @Nullable Object value) {
        return new S3Call(method, key, query, withEntry(headers, name, value));
    }

    private static Map<String, String> withEntry(Map<String, String> pairs, String name, @Nullable Object value) {
        Map<String, String> more = new TreeMap<>(pairs);
        if (value != null) {
            more.put(name, value.toString());
        }
        return more;
    }

    String rawQuery() {
        return query.entrySet().stream()
                .map(pair -> PercentCoding.encode(pair.getKey()) + "=" + PercentCoding.encode(pair.getValue()))
                .collect(Collectors.joining("&"));
    }
}
