package org.onefold.s3.access;

import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.http.CopySource;
import org.onefold.s3.http.PercentCoding;
import org.onefold.s3.http.Query;
import org.onefold.s3.http.S3Request;
import org.onefold.s3.http.WireValues;
import org.onefold.s3.model.Retention;
import org.onefold.s3.model.Tags;
import org.onefold.s3.policy.ConditionKey;

/** What a request would set, as a policy sees it: in the form of headers, even where it comes in the body. */
public final class Settings {
    public static final String TAGGING = "x-amz-tagging";
    public static final String LOCK_MODE = "x-amz-object-lock-mode";
    public static final String RETAIN_UNTIL = "x-amz-object-lock-retain-until-date";
    public static final String LEGAL_HOLD = "x-amz-object-lock-legal-hold";

    private static final Set<String> OTHERS = Set.of(TAGGING, LOCK_MODE, RETAIN_UNTIL, LEGAL_HOLD);

    private Settings() {}

    /** None of them is a secret. */
    public static SortedMap<String, String> of(S3Request request) {
        SortedMap<String, String> settings = new TreeMap<>(request.headers());
        settings.keySet().removeIf(name -> !ConditionKey.SETTING_HEADERS.contains(name) && !OTHERS.contains(name));
        if (request.method().equals("PUT")
                && request.header(CopySource.HEADER) != null
                && !"REPLACE".equalsIgnoreCase(request.header("x-amz-tagging-directive"))) {
            settings.remove(TAGGING);
        }
        return settings;
    }

    public static Map<String, String> of(Tags tags) {
        return Map.of(
                TAGGING,
                tags.pairs().entrySet().stream()
                        .map(tag -> PercentCoding.encode(tag.getKey()) + "=" + PercentCoding.encode(tag.getValue()))
                        .collect(Collectors.joining("&")));
    }

    public static Map<String, String> of(@Nullable Retention retention) {
        return retention == null
                ? Map.of()
                : Map.of(
                        LOCK_MODE,
                        retention.mode().name(),
                        RETAIN_UNTIL,
                        retention.until().toString());
    }

    static Tags tags(Map<String, String> settings) {
        return Tags.of(Query.parse(WireValues.fromHeader(settings.getOrDefault(TAGGING, "")))
                .parameters());
    }
}
