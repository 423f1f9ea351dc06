package org.onefold.s3.policy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.json.JsonReader;

/**
 * The principals that a statement applies to.
 *
 * @param names owner names; {@code *} means everyone, including anonymous callers
 * @param negated whether the statement applies to everyone except these
 */
record Principals(Set<String> names, boolean negated) {
    private static final String EVERYONE = "*";
    private static final Pattern NAME = Pattern.compile(
            "(\\*)|([\\w.@+=-]+)|arn:aws:iam::([\\w.@+=-]+):root|arn:aws:iam::[\\w.@+=-]*:user/([\\w.@+=-]+)");

    static Principals parse(JsonNode principal, boolean negated) {
        if (EVERYONE.equals(principal.textValue())) {
            return new Principals(Set.of(EVERYONE), negated);
        }
        Set<String> names = new HashSet<>();
        for (JsonNode kind :
                JsonReader.requireOnlyFields(principal, S3Error.MALFORMED_POLICY, "AWS", "CanonicalUser")) {
            Statement.texts("A principal", kind).forEach(text -> names.add(name(text)));
        }
        if (names.isEmpty()) {
            throw S3Error.MALFORMED_POLICY.because("A Principal must name at least one owner.");
        }
        return new Principals(Set.copyOf(names), negated);
    }

    private static String name(String text) {
        Matcher forms = NAME.matcher(text);
        if (!forms.matches()) {
            throw S3Error.MALFORMED_POLICY.because("Invalid principal in policy: " + text);
        }
        return IntStream.rangeClosed(1, forms.groupCount())
                .mapToObj(forms::group)
                .filter(Objects::nonNull)
                .findAny()
                .orElseThrow();
    }

    boolean include(@Nullable String name) {
        return negated != (areEveryone() || (name != null && names.contains(name)));
    }

    boolean areEveryone() {
        return names.contains(EVERYONE);
    }
}
