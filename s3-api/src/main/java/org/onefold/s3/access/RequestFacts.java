package org.onefold.s3.access;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.auth.Caller;
import org.onefold.s3.http.CopySource;
import org.onefold.s3.http.Peer;
import org.onefold.s3.http.S3Request;
import org.onefold.s3.http.Target;
import org.onefold.s3.http.WireValues;
import org.onefold.s3.model.Permission;
import org.onefold.s3.policy.Action;
import org.onefold.s3.policy.ConditionKey;
import org.onefold.s3.store.StoredObject;

/** Gives each condition key its values. A key has one only where the request would really act on it. */
record RequestFacts(S3Request request, Caller caller, Peer peer, Instant now) {
    List<String> values(ConditionKey key, Question question) {
        if (key.name().equals("s3:requestobjecttagkeys")) {
            return List.copyOf(Settings.tags(question.settings()).pairs().keySet());
        }
        Object value = value(key, question);
        return value == null ? List.of() : List.of(value.toString());
    }

    private @Nullable Object value(ConditionKey key, Question question) {
        String bare = key.name().substring(key.name().indexOf(':') + 1);
        Map<String, String> settings = question.settings();
        StoredObject object = question.object();
        return switch (bare) {
            case "sourceip" -> peer.address();
            case "securetransport" -> peer.secure();
            case "useragent" -> request.header("user-agent");
            case "referer", "if-match", "if-none-match", "x-amz-content-sha256" -> request.header(bare);
            case "currenttime" -> now;
            case "epochtime" -> now.getEpochSecond();
            case "username", "userid" -> caller.name();
            case "signatureversion" -> caller.signatureVersion();
            case "authtype" -> caller.authType();
            case "prefix", "delimiter", "max-keys" -> ofListing(bare, question);
            case "versionid" -> question.versionId();
            case CopySource.HEADER -> request.method().equals("PUT") && request.header(bare) != null ? source() : null;
            case "existingobjecttag" ->
                object == null ? null : object.attributes().tags().pairs().get(key.tag());
            case "requestobjecttag" -> Settings.tags(settings).pairs().get(key.tag());
            case "object-lock-mode", "object-lock-legal-hold", "object-lock-retain-until-date" ->
                settings.get("x-amz-" + bare);
            case "object-lock-remaining-retention-days" ->
                daysUntil(WireValues.time(settings.get(Settings.RETAIN_UNTIL)));
            default -> settings.get(bare);
        };
    }

    /** A question about listing that has a key asks whether the sender may know that this key is absent. */
    private @Nullable Object ofListing(String parameter, Question question) {
        if (question.action().subject() != Action.Subject.BUCKET
                || question.action().permission() != Permission.READ) {
            return null;
        } else if (question.key() != null) {
            return parameter.equals("prefix") ? question.key() : null;
        }
        return request.query().get(parameter);
    }

    /** Decoded, so that another spelling cannot slip past a pattern. */
    private String source() {
        Target source = CopySource.of(request).target();
        return source.bucket() + "/" + source.key();
    }

    private @Nullable Long daysUntil(@Nullable Instant time) {
        return time == null
                ? null
                : Duration.between(now, time).plusDays(1).minusNanos(1).toDays();
    }
}
