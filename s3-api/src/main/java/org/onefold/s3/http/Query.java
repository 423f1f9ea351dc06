package org.onefold.s3.http;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The decoded parameters of a query string, in the order sent. A parameter without a value has the empty string. */
public record Query(List<Map.Entry<String, String>> parameters) {
    /** Every parameter that selects an operation: all in the S3 reference, implemented or not, and Onefold's own. */
    public static final Set<String> SUBRESOURCES = Set.of("""
            abac accelerate acl analytics annotation attributes cors delete encryption intelligent-tiering inventory
            legal-hold lifecycle list-type location logging metadataAnnotationTable metadataConfiguration
            metadataInventoryTable metadataJournalTable metadataTable metrics notification object-lock ownershipControls
            policy policyStatus publicAccessBlock renameObject replication requestPayment restore retention select
            session tagging torrent uploadId uploads versioning versions website
            onefold-inventory onefold-marker onefold-offer onefold-outline onefold-recipe""".split("\\s+", -1));

    public static Query parse(@Nullable String encoded) {
        List<Map.Entry<String, String>> parameters = new ArrayList<>();
        for (String pair : requireNonNullElse(encoded, "").split("&", -1)) {
            String[] fields = pair.split("=", 2);
            if (!pair.isEmpty()) {
                parameters.add(Map.entry(
                        PercentCoding.decodeQuery(fields[0]),
                        fields.length == 1 ? "" : PercentCoding.decodeQuery(fields[1])));
            }
        }
        return new Query(List.copyOf(parameters));
    }

    public @Nullable String get(String name) {
        for (Map.Entry<String, String> parameter : parameters) {
            if (parameter.getKey().equals(name)) {
                return parameter.getValue();
            }
        }
        return null;
    }

    public boolean has(String name) {
        return get(name) != null;
    }

    /** The parameter's value, or the empty string if it is absent. */
    public String text(String name) {
        return requireNonNullElse(get(name), "");
    }

    /** The parameter as a non-negative integer, capped at {@code max}; {@code absent} if it is missing or empty. */
    public int count(String name, int absent, int max) {
        return text(name).isEmpty() ? absent : (int) Math.min(max, HeaderValues.parseCount(name, text(name)));
    }
}
