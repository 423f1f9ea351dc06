package org.onefold.s3.policy;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.HeaderValues;

/** Tests one of a request's values against one value of a condition. */
@FunctionalInterface
interface ConditionOperator {
    boolean matches(String actual, ConditionValues conditionValues);

    /** Creates a matcher. {@code operator} must not include a negation, a set qualifier or {@code IfExists}. */
    static ConditionOperator of(String operator, String wanted, boolean variables) {
        PolicyPattern pattern = PolicyPattern.parse(wanted, variables);
        return switch (operator) {
            case "StringEquals" -> (actual, conditionValues) -> actual.equals(pattern.text(conditionValues));
            case "StringEqualsIgnoreCase" ->
                (actual, conditionValues) -> actual.equalsIgnoreCase(pattern.text(conditionValues));
            case "StringLike" -> pattern::matches;
            case "Bool", "Null" -> {
                String truth = valid(operator, wanted, text -> text.matches("(?i)true|false") ? text : null);
                yield (actual, conditionValues) -> actual.equalsIgnoreCase(truth);
            }
            case "IpAddress" -> {
                IpRange ipRange = valid(operator, wanted, IpRange::parse);
                yield (actual, conditionValues) -> Optional.ofNullable(IpRange.parse(actual))
                        .filter(ipRange::contains)
                        .isPresent();
            }
            default -> ordering(operator, wanted);
        };
    }

    private static ConditionOperator ordering(String operator, String wanted) {
        IntPredicate order = switch (operator.replaceFirst("^(Numeric|Date)", "-")) {
            case "-Equals" -> sign -> sign == 0;
            case "-LessThan" -> sign -> sign < 0;
            case "-LessThanEquals" -> sign -> sign <= 0;
            case "-GreaterThan" -> sign -> sign > 0;
            case "-GreaterThanEquals" -> sign -> sign >= 0;
            default ->
                throw S3Error.MALFORMED_POLICY.because(
                        "Policy has an operator that this store does not know: " + operator);
        };
        Function<String, @Nullable BigDecimal> reader =
                operator.startsWith("Date") ? ConditionOperator::seconds : ConditionOperator::number;
        BigDecimal bound = valid(operator, wanted, reader);
        return (actual, conditionValues) -> {
            BigDecimal value = reader.apply(actual);
            return value != null && order.test(value.compareTo(bound));
        };
    }

    private static <T> T valid(String operator, String text, Function<String, @Nullable T> reader) {
        T value = reader.apply(text);
        if (value == null) {
            throw S3Error.MALFORMED_POLICY.because("'" + text + "' is not a valid value for " + operator + ".");
        }
        return value;
    }

    private static @Nullable BigDecimal number(String text) {
        return text.strip().matches("-?\\d{1,18}(\\.\\d{1,18})?") ? new BigDecimal(text.strip()) : null;
    }

    private static @Nullable BigDecimal seconds(String text) {
        Instant time = HeaderValues.parseTime(text.matches("\\d{4}-\\d\\d-\\d\\d") ? text + "T00:00:00Z" : text);
        return time == null ? number(text) : BigDecimal.valueOf(time.toEpochMilli(), 3);
    }
}
