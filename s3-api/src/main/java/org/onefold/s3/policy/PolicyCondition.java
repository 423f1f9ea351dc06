package org.onefold.s3.policy;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.onefold.s3.error.S3Error;

/** One operator and key of a statement's {@code Condition}, with its values. */
final class PolicyCondition {
    private static final Pattern OPERATOR = Pattern.compile("(?:(ForAllValues|ForAnyValue):)?([A-Za-z]+?)(IfExists)?");
    private static final Pattern NEGATION =
            Pattern.compile("(?<=^String)Not|(?<=^(Numeric|Date))Not(?=Equals$)|^Not(?=IpAddress)");

    private final ConditionKey key;
    private final String operator;
    private final boolean negated;
    private final boolean forAll;
    private final boolean whenAbsent;
    private final List<String> values;
    private final List<ConditionOperator> matchers;
    private final List<ConditionKey> variableKeys;

    PolicyCondition(String fullOperator, String key, List<String> values, boolean variables) {
        Matcher parts = OPERATOR.matcher(fullOperator);
        if (!parts.matches() || (parts.group(2).equals("Null") && !fullOperator.equals("Null"))) {
            throw S3Error.MALFORMED_POLICY.because(
                    "Policy has an operator that this store does not know: " + fullOperator);
        }
        this.key = ConditionKey.parse(key);
        this.operator = NEGATION.matcher(parts.group(2)).replaceFirst("");
        this.negated = !operator.equals(parts.group(2));
        this.forAll = parts.group(1) == null ? negated : parts.group(1).equals("ForAllValues");
        this.whenAbsent = forAll || parts.group(3) != null;
        this.values = values;
        this.variableKeys = values.stream()
                .flatMap(value -> PolicyPattern.parse(value, variables).variables())
                .toList();
        this.matchers = values.stream()
                .map(value -> ConditionOperator.of(operator, value, variables))
                .toList();
    }

    boolean isSatisfied(ConditionValues conditionValues) {
        List<String> actual = conditionValues.of(key);
        Predicate<String> passes =
                value -> negated != matchers.stream().anyMatch(matcher -> matcher.matches(value, conditionValues));
        if (operator.equals("Null")) {
            return passes.test(String.valueOf(actual.isEmpty()));
        }
        return actual.isEmpty()
                ? whenAbsent
                : forAll ? actual.stream().allMatch(passes) : actual.stream().anyMatch(passes);
    }

    /** The policy variables in the condition's values, together with the condition's own key if there are any. */
    Stream<ConditionKey> variables() {
        return variableKeys.isEmpty() ? Stream.empty() : Stream.concat(Stream.of(key), variableKeys.stream());
    }

    /** Whether only specific owners or networks can satisfy the condition. */
    boolean excludesThePublic() {
        if (negated || whenAbsent) {
            return false;
        }
        return switch (key.name()) {
            case "aws:sourceip" ->
                operator.equals("IpAddress")
                        && values.stream()
                                .noneMatch(value ->
                                        requireNonNull(IpRange.parse(value)).isWide());
            case "aws:userid", "aws:username" ->
                operator.startsWith("String") && values.stream().allMatch(value -> value.matches("[^*?$]*"));
            case "aws:principalaccount" ->
                operator.startsWith("String")
                        && values.stream().allMatch(value -> value.matches("(?i)(?!anonymous$)[^*?$]*"));
            default -> false;
        };
    }
}
