package org.onefold.s3.policy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.json.JsonReader;
import org.onefold.s3.model.BucketName;

/** A bucket's policy. Immutable. */
public final class Policy {
    public static final int MAX_BYTES = 20 << 10;
    public static final Policy NONE = new Policy(List.of());

    private final List<Statement> statements;

    private Policy(List<Statement> statements) {
        this.statements = statements;
    }

    /** Parses a policy, and rejects it if it contains anything that is not supported. */
    public static Policy parse(byte[] text, BucketName bucket) {
        if (text.length > MAX_BYTES) {
            throw tooLarge();
        }
        JsonNode json = JsonReader.requireOnlyFields(
                JsonReader.parseObject(text, S3Error.MALFORMED_POLICY),
                S3Error.MALFORMED_POLICY,
                "Version",
                "Id",
                "Statement");
        String version = json.has("Version") ? json.get("Version").asText() : "2008-10-17";
        JsonNode statements = json.path("Statement");
        if (!version.matches("2008-10-17|2012-10-17") || statements.isEmpty()) {
            throw S3Error.MALFORMED_POLICY.because(
                    "A policy must have the Version 2012-10-17 or 2008-10-17, and a Statement.");
        }
        return new Policy((statements.isArray() ? statements.valueStream() : Stream.of(statements))
                .map(statement -> Statement.parse(statement, bucket, version.startsWith("2012")))
                .toList());
    }

    public static S3Exception tooLarge() {
        return S3Error.MALFORMED_POLICY.because("A policy may take at most " + MAX_BYTES + " bytes.");
    }

    /**
     * Evaluates the policy for one action.
     *
     * @param name the caller's owner name; null for an anonymous caller
     * @param resource {@code BUCKET} or {@code BUCKET/KEY}
     */
    public Effect evaluate(@Nullable String name, Action action, String resource, ConditionValues conditionValues) {
        Effect effect = Effect.NONE;
        for (Statement statement : statements) {
            if (statement.appliesTo(name, action)
                    && statement.matches(Statement.ARN_PREFIX + resource, conditionValues)) {
                if (!statement.allows()) {
                    return Effect.DENY;
                }
                effect = Effect.ALLOW;
            }
        }
        return effect;
    }

    /** Whether it allows the action for some resource, under some condition. */
    public boolean mightAllow(@Nullable String name, Action action) {
        return statements.stream().anyMatch(statement -> statement.allows() && statement.appliesTo(name, action));
    }

    /**
     * Returns everything that a request's own condition values contribute to decisions on these actions. Two requests
     * from one caller with equal results get the same decision for every object.
     */
    public List<String> conditionResults(@Nullable String name, Set<Action> actions, ConditionValues conditionValues) {
        return statements.stream()
                .filter(statement -> actions.stream().anyMatch(action -> statement.appliesTo(name, action)))
                .flatMap(statement -> statement.conditionResults(conditionValues))
                .toList();
    }

    public boolean hasDenials() {
        return statements.stream().anyMatch(statement -> !statement.allows());
    }

    /** Whether the policy allows anything to callers that it neither names nor restricts to a network. */
    public boolean isPublic() {
        return statements.stream().anyMatch(Statement::isPublic);
    }

    /** The result of evaluating a policy. An explicit deny overrides any allow. */
    public enum Effect {
        ALLOW,
        DENY,
        NONE
    }
}
