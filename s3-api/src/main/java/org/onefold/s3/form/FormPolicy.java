package org.onefold.s3.form;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.http.HeaderValues;
import org.onefold.s3.json.JsonReader;
import org.onefold.s3.model.UploadSizeRange;

/** Checks a form against its POST policy, with which the holder of an access key limits what may be uploaded. */
public final class FormPolicy {
    private static final Pattern NEEDS_NO_CONDITION =
            Pattern.compile("awsaccesskeyid|signature|x-amz-signature|policy|x-ignore-.*");
    private static final S3Error INVALID = S3Error.INVALID_POLICY_DOCUMENT;

    private FormPolicy() {}

    /**
     * Checks that every condition is met, and that every field, including the bucket, is covered by a condition.
     * Returns the file sizes that the policy allows.
     */
    public static UploadSizeRange check(Form form, String bucket, Instant now) {
        UploadSizeRange sizes = UploadSizeRange.ANY;
        String text = form.fields().get("policy");
        if (text == null) {
            return sizes;
        }
        JsonNode policy = JsonReader.requireOnlyFields(
                JsonReader.parseObject(decode(text), INVALID), INVALID, "expiration", "conditions");
        Instant expiration = HeaderValues.parseTime(policy.path("expiration").textValue());
        if (expiration == null || !policy.path("conditions").isArray()) {
            throw INVALID.because("A form's policy must have an expiration in ISO 8601, and a list of conditions.");
        }
        Map<String, String> fields = new HashMap<>(form.fields());
        fields.put("bucket", bucket);
        List<FieldCondition> conditions = new ArrayList<>();
        for (JsonNode condition : policy.get("conditions")) {
            if (condition.path(0).asText().equalsIgnoreCase("content-length-range") && condition.size() == 3) {
                sizes = sizes.narrowedTo(size(condition.get(1)), size(condition.get(2)));
            } else {
                conditions.add(FieldCondition.of(condition));
            }
        }
        if (now.isAfter(expiration)) {
            throw denied("Policy expired.");
        }
        conditions.forEach(fieldCondition -> fieldCondition.check(fields.getOrDefault(fieldCondition.field, "")));
        conditions.forEach(fieldCondition -> fields.remove(fieldCondition.field));
        fields.keySet().removeIf(NEEDS_NO_CONDITION.asMatchPredicate());
        if (!fields.isEmpty()) {
            throw denied("Extra input fields: " + String.join(", ", new TreeSet<>(fields.keySet())));
        }
        return sizes;
    }

    private static byte[] decode(String base64) {
        try {
            return Base64.getDecoder().decode(base64.replaceAll("\\s", ""));
        } catch (IllegalArgumentException e) {
            throw INVALID.because("A form's policy must be encoded in base64.");
        }
    }

    private static long size(JsonNode bound) {
        if (!bound.asText().matches("\\d{1,18}")) {
            throw INVALID.because("content-length-range must have two whole numbers, 0 or more.");
        }
        return Long.parseLong(bound.asText());
    }

    private static S3Exception denied(String reason) {
        return S3Error.ACCESS_DENIED.because("Invalid according to Policy: " + reason);
    }

    private record FieldCondition(String field, String value, boolean exact) {
        static FieldCondition of(JsonNode condition) {
            if (condition.isObject()
                    && condition.size() == 1
                    && condition.valueStream().allMatch(JsonNode::isValueNode)) {
                Map.Entry<String, JsonNode> only =
                        condition.properties().iterator().next();
                return new FieldCondition(
                        only.getKey().toLowerCase(Locale.ROOT), only.getValue().asText(), true);
            }
            String operator = condition.path(0).asText().toLowerCase(Locale.ROOT);
            String field = condition.path(1).asText().toLowerCase(Locale.ROOT);
            if (condition.size() != 3
                    || !operator.matches("eq|starts-with")
                    || !field.startsWith("$")
                    || !condition.path(2).isValueNode()) {
                throw INVALID.because(
                        "A condition must be {FIELD: VALUE}, or a list with eq, starts-with or content-length-range.");
            }
            return new FieldCondition(field.substring(1), condition.path(2).asText(), operator.equals("eq"));
        }

        /** A content type may be a list, of which browsers use the last item, so every item must match. */
        void check(String actual) {
            Stream<String> items = field.equals("content-type")
                    ? Arrays.stream(actual.split(",", -1)).map(String::strip)
                    : Stream.of(actual);
            if (exact ? !actual.equals(value) : !items.allMatch(item -> item.startsWith(value))) {
                throw denied("Policy Condition failed for the field " + field + ".");
            }
        }
    }
}
