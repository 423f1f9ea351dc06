package org.onefold.s3.policy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.json.JsonReader;
import org.onefold.s3.model.BucketName;

/** One statement of a policy. */
record Statement(
        boolean allows,
        Principals principals,
        Set<Action> actions,
        List<PolicyPattern> resources,
        boolean notResource,
        List<PolicyCondition> conditions) {
    static final String ARN_PREFIX = "arn:aws:s3:::";

    static Statement parse(JsonNode json, BucketName bucket, boolean variables) {
        JsonReader.requireOnlyFields(
                json,
                S3Error.MALFORMED_POLICY,
                "Sid",
                "Effect",
                "Principal",
                "NotPrincipal",
                "Action",
                "NotAction",
                "Resource",
                "NotResource",
                "Condition");
        String effect = json.path("Effect").asText();
        if (!effect.matches("Allow|Deny") || (effect.equals("Allow") && json.has("NotPrincipal"))) {
            throw S3Error.MALFORMED_POLICY.because(
                    "The Effect must be Allow or Deny, and must be Deny with NotPrincipal.");
        }
        Set<Action> named = ActionNames.resolve(texts("Action", either(json, "Action")));
        return new Statement(
                effect.equals("Allow"),
                Principals.parse(either(json, "Principal"), json.has("NotPrincipal")),
                Arrays.stream(Action.values())
                        .filter(action -> named.contains(action) == json.has("Action"))
                        .collect(Collectors.toUnmodifiableSet()),
                texts("Resource", either(json, "Resource")).stream()
                        .map(text -> resource(text, bucket, variables))
                        .toList(),
                json.has("NotResource"),
                json.has("Condition") ? conditions(json.get("Condition"), variables) : List.of());
    }

    /** Reads one value, or a non-empty list of values. */
    static List<String> texts(String what, JsonNode json) {
        List<JsonNode> values = json.isArray() ? json.valueStream().toList() : List.of(json);
        if (values.isEmpty() || values.stream().anyMatch(value -> !value.isValueNode() || value.isNull())) {
            throw S3Error.MALFORMED_POLICY.because(what + " must be a string or a non-empty list of strings.");
        }
        return values.stream().map(JsonNode::asText).toList();
    }

    private static JsonNode either(JsonNode json, String field) {
        if (json.has(field) == json.has("Not" + field)) {
            throw S3Error.MALFORMED_POLICY.because("A statement must have either " + field + " or Not" + field + ".");
        }
        return json.get(json.has(field) ? field : "Not" + field);
    }

    private static PolicyPattern resource(String text, BucketName bucket, boolean variables) {
        if (!text.equals("*")
                && !(text.startsWith(ARN_PREFIX)
                        && PolicyPattern.parse(text.split("/", 2)[0], false)
                                .matches(ARN_PREFIX + bucket, ConditionValues.NONE))) {
            throw S3Error.MALFORMED_POLICY.because(
                    "Policy has invalid resource: " + text + " is not in " + ARN_PREFIX + bucket + ".");
        }
        return PolicyPattern.parse(text, variables);
    }

    private static List<PolicyCondition> conditions(JsonNode condition, boolean variables) {
        if (!condition.isObject() || condition.valueStream().anyMatch(keys -> !keys.isObject() || keys.isEmpty())) {
            throw S3Error.MALFORMED_POLICY.because(
                    "A Condition must be an object of operators, each with at least one key.");
        }
        return condition
                .propertyStream()
                .flatMap(operator -> operator.getValue()
                        .propertyStream()
                        .map(key -> new PolicyCondition(
                                operator.getKey(), key.getKey(), texts(key.getKey(), key.getValue()), variables)))
                .toList();
    }

    boolean appliesTo(@Nullable String name, Action action) {
        return actions.contains(action) && principals.include(name);
    }

    boolean matches(String arn, ConditionValues conditionValues) {
        return notResource != resources.stream().anyMatch(resource -> resource.matches(arn, conditionValues))
                && conditions.stream().allMatch(condition -> condition.isSatisfied(conditionValues));
    }

    /** The result of each condition, and the value of each variable. */
    Stream<String> conditionResults(ConditionValues conditionValues) {
        Stream<ConditionKey> variables = Stream.concat(
                resources.stream().flatMap(PolicyPattern::variables),
                conditions.stream().flatMap(PolicyCondition::variables));
        return Stream.concat(
                conditions.stream().map(condition -> String.valueOf(condition.isSatisfied(conditionValues))),
                variables.map(variable -> conditionValues.of(variable).toString()));
    }

    boolean isPublic() {
        return allows && principals.areEveryone() && conditions.stream().noneMatch(PolicyCondition::excludesThePublic);
    }
}
