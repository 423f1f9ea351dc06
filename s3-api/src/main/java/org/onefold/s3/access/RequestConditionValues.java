package org.onefold.s3.access;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.auth.Caller;
import org.onefold.s3.http.ClientConnection;
import org.onefold.s3.http.CopySource;
import org.onefold.s3.http.HeaderValues;
import org.onefold.s3.http.S3Request;
import org.onefold.s3.model.AclPermission;
import org.onefold.s3.model.Preconditions;
import org.onefold.s3.model.Tags;
import org.onefold.s3.policy.Action;
import org.onefold.s3.policy.ConditionValues;
import org.onefold.s3.route.Operation;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.StoredObject;

/**
 * Supplies the values of policy condition keys for a request. A key has a value only if the operation actually uses it.
 *
 * @param copySource null unless the request is a copy
 * @param administrator whether the request came through the admin port
 */
record RequestConditionValues(
        Operation operation,
        S3Request request,
        Caller caller,
        ClientConnection connection,
        Instant now,
        @Nullable CopySource copySource,
        boolean administrator) {
    static final String IF_MATCH = "if-match";
    private static final String PAYLOAD_HASH = "x-amz-content-sha256";

    RequestConditionValues with(S3Request other) {
        return new RequestConditionValues(operation, other, caller, connection, now, copySource, administrator);
    }

    RequestConditionValues with(CopySource source) {
        return new RequestConditionValues(operation, request, caller, connection, now, source, administrator);
    }

    /** The condition values for one action by the owner {@code callerName} in {@code bucket}. */
    ConditionValues forAccessRequest(AccessRequest accessRequest, @Nullable String callerName, Bucket bucket) {
        return key -> switch (key.name()) {
            case "aws:username", "aws:userid" -> listOf(callerName);
            case "aws:principalaccount" -> listOf(requireNonNullElse(callerName, "anonymous"));
            case "aws:principalisawsservice", "aws:viaawsservice" -> callerName == null ? List.of() : listOf(false);
            case "aws:resourceaccount", "s3:resourceaccount" -> listOf(bucket.owner());
            case "s3:requestobjecttagkeys" ->
                List.copyOf(RequestedPolicyValues.tags(accessRequest.settings())
                        .pairs()
                        .keySet());
            case "s3:requestobjecttag" -> valuesOfTag(RequestedPolicyValues.tags(accessRequest.settings()), key.tag());
            case "s3:existingobjecttag" -> {
                StoredObject object = accessRequest.object();
                yield valuesOfTag(
                        object == null ? Tags.NONE : object.attributes().tags(), key.tag());
            }
            case "s3:" + PAYLOAD_HASH -> payloadHashes();
            default -> listOf(value(key.name().substring(key.name().indexOf(':') + 1), accessRequest));
        };
    }

    private @Nullable Object value(String name, AccessRequest accessRequest) {
        Map<String, String> settings = accessRequest.settings();
        return switch (name) {
            case "sourceip" -> connection.address();
            case "securetransport" -> connection.secure();
            case "tlsversion" -> connection.tlsVersion();
            case "useragent" -> request.header("user-agent");
            case "referer" -> request.header(name);
            case IF_MATCH -> ifMatch(accessRequest);
            case "if-none-match" -> ifNoneMatch();
            case "objectcreationoperation" -> isUpload() ? operation.createsObject() : null;
            case "currenttime" -> now;
            case "epochtime" -> now.getEpochSecond();
            case "signatureversion" -> caller.signatureVersion();
            case "signatureage" -> caller.signatureAgeMillis(now);
            case "authtype" -> caller.authType();
            case "prefix", "delimiter", "max-keys" -> listingParameter(name, accessRequest);
            case "versionid" -> accessRequest.versionId();
            // The value is decoded, so that a different percent-encoding cannot evade a pattern.
            case CopySource.HEADER ->
                copySource == null
                        ? null
                        : copySource.target().bucket() + "/"
                                + copySource.target().key();
            case "object-lock-mode", "object-lock-legal-hold", "object-lock-retain-until-date" ->
                settings.get("x-amz-" + name);
            case "object-lock-remaining-retention-days" ->
                daysUntil(HeaderValues.parseTime(settings.get(RequestedPolicyValues.RETAIN_UNTIL)));
            default -> settings.get(name);
        };
    }

    private static List<String> listOf(@Nullable Object value) {
        return value == null ? List.of() : List.of(value.toString());
    }

    /** Condition keys are case-insensitive and tag keys are not, so one condition key can match several tags. */
    private static List<String> valuesOfTag(Tags tags, String name) {
        return tags.pairs().entrySet().stream()
                .filter(tag -> tag.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .toList();
    }

    private boolean isUpload() {
        return operation.action() == Action.PUT_OBJECT;
    }

    /** DeleteObjects ignores the header, because its body has a separate condition for each key. */
    private @Nullable String ifMatch(AccessRequest accessRequest) {
        return isUpload() || operation == Operation.DELETE_OBJECT
                ? request.header(IF_MATCH)
                : accessRequest.settings().get(IF_MATCH);
    }

    /** Only {@code *} prevents an overwrite. */
    private @Nullable String ifNoneMatch() {
        return isUpload() && Preconditions.isWildcard(request.header("if-none-match")) ? "*" : null;
    }

    /** Any body that the signature does not cover also matches {@code UNSIGNED-PAYLOAD}, however it is framed. */
    private List<String> payloadHashes() {
        String hash = caller.payloadHash() != null ? caller.payloadHash() : request.header(PAYLOAD_HASH);
        if (hash == null) {
            return request.method().matches("PUT|POST") ? List.of(Caller.UNSIGNED_PAYLOAD) : List.of();
        }
        return hash.startsWith("STREAMING-UNSIGNED-") ? List.of(hash, Caller.UNSIGNED_PAYLOAD) : List.of(hash);
    }

    /**
     * The value of a listing parameter. A list action that names an object key checks whether the caller may learn that
     * the key is missing, and uses that key as the prefix.
     */
    private @Nullable Object listingParameter(String parameter, AccessRequest accessRequest) {
        if (accessRequest.action().resourceType() != Action.ResourceType.BUCKET
                || accessRequest.action().permission() != AclPermission.READ) {
            return null;
        } else if (accessRequest.key() != null) {
            return parameter.equals("prefix") ? accessRequest.key() : null;
        }
        // A parameter that the operation ignores must not satisfy a condition.
        return switch (operation) {
            case ONEFOLD_INVENTORY ->
                parameter.equals("delimiter") ? null : request.query().get(parameter);
            case LIST_MULTIPART_UPLOADS ->
                request.query().get(parameter.equals("max-keys") ? "max-uploads" : parameter);
            default -> request.query().get(parameter);
        };
    }

    private @Nullable Long daysUntil(@Nullable Instant time) {
        return time == null
                ? null
                : Duration.between(now, time).plusDays(1).minusNanos(1).toDays();
    }
}
