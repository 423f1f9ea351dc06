package org.onefold.s3.access;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.http.HeaderValues;
import org.onefold.s3.http.PercentCoding;
import org.onefold.s3.http.Query;
import org.onefold.s3.http.S3Request;
import org.onefold.s3.model.AclPermission;
import org.onefold.s3.model.Retention;
import org.onefold.s3.model.Tags;
import org.onefold.s3.policy.Action;
import org.onefold.s3.policy.ConditionKey;
import org.onefold.s3.route.Operation;

/**
 * The values that a request would set, as a bucket policy sees them. They take the form of headers, even when they are
 * sent in the body.
 */
public final class RequestedPolicyValues {
    public static final String ACL = "x-amz-acl";
    public static final String TAGGING = "x-amz-tagging";
    public static final String LOCK_MODE = "x-amz-object-lock-mode";
    public static final String RETAIN_UNTIL = "x-amz-object-lock-retain-until-date";
    public static final String LEGAL_HOLD = "x-amz-object-lock-legal-hold";

    private static final Set<String> TAG_AND_LOCK_HEADERS = Set.of(TAGGING, LOCK_MODE, RETAIN_UNTIL, LEGAL_HOLD);

    private static final String METADATA_DIRECTIVE = "x-amz-metadata-directive";
    private static final String CUSTOMER_ALGORITHM = "x-amz-server-side-encryption-customer-algorithm";

    private RequestedPolicyValues() {}

    /**
     * Returns only the headers that the operation uses, because an ignored header must not satisfy a policy condition.
     * None of them contains a secret.
     */
    public static SortedMap<String, String> of(Operation operation, S3Request request) {
        SortedMap<String, String> settings = new TreeMap<>(request.headers());
        settings.keySet()
                .removeIf(name -> !ConditionKey.SETTING_HEADERS.contains(name) && !TAG_AND_LOCK_HEADERS.contains(name));
        if (operation == Operation.COPY_OBJECT) {
            settings.computeIfPresent(METADATA_DIRECTIVE, (name, value) -> value.toUpperCase(Locale.ROOT));
            if (!"REPLACE".equalsIgnoreCase(request.header("x-amz-tagging-directive"))) {
                settings.remove(TAGGING);
            }
        } else if (operation.action() == Action.PUT_OBJECT) {
            settings.remove(METADATA_DIRECTIVE);
        } else if (operation == Operation.CREATE_BUCKET
                || operation == Operation.PUT_BUCKET_ACL
                || operation == Operation.PUT_OBJECT_ACL) {
            settings.keySet().removeIf(name -> !isAclHeader(name));
        } else {
            boolean takesKey = operation.action() == Action.GET_OBJECT && operation != Operation.ONEFOLD_OUTLINE;
            settings.keySet().retainAll(takesKey ? Set.of(CUSTOMER_ALGORITHM) : Set.of());
        }
        return settings;
    }

    static boolean setsAcl(Map<String, String> settings) {
        return settings.keySet().stream().anyMatch(RequestedPolicyValues::isAclHeader);
    }

    /**
     * Whether the headers request an ACL other than {@code private} or full control for the bucket's owner. Clients
     * send those two by default, and neither exposes the object to others.
     */
    static boolean grantsToOthers(Map<String, String> settings, String bucketOwner) {
        return settings.entrySet().stream()
                .filter(header -> isAclHeader(header.getKey()))
                .anyMatch(header -> !isPrivate(header) && !isFullControlFor(bucketOwner, header));
    }

    private static boolean isPrivate(Map.Entry<String, String> header) {
        return header.equals(Map.entry(ACL, "private"));
    }

    private static boolean isFullControlFor(String bucketOwner, Map.Entry<String, String> header) {
        return header.equals(Map.entry(ACL, "bucket-owner-full-control"))
                || (header.getKey().equals(AclPermission.FULL_CONTROL.header())
                        && header.getValue().strip().replace("\"", "").equals("id=" + bucketOwner));
    }

    private static boolean isAclHeader(String name) {
        return name.equals(ACL) || name.startsWith("x-amz-grant-");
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
        return Tags.of(Query.parse(HeaderValues.fromHeader(settings.getOrDefault(TAGGING, "")))
                .parameters());
    }
}
