package org.onefold.s3.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A policy string with wildcards and variables. A variable's value is always matched literally. */
record PolicyPattern(List<PolicyPattern.Token> tokens) {
    private static final int ANY_SEQUENCE = -1;
    private static final int ANY_CHARACTER = -2;
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{([^}]*)}");

    /** Only policies of version 2012-10-17 have {@code variables}. */
    static PolicyPattern parse(String text, boolean variables) {
        List<Token> tokens = new ArrayList<>();
        int done = 0;
        for (Matcher variable = VARIABLE.matcher(text); variables && variable.find(); done = variable.end()) {
            tokens.add(new Token(text.substring(done, variable.start()), true, null));
            String name = variable.group(1);
            tokens.add(
                    name.matches("[*?$]")
                            ? new Token(name, false, null)
                            : new Token("", false, ConditionKey.parse(name)));
        }
        tokens.add(new Token(text.substring(done), true, null));
        return new PolicyPattern(List.copyOf(tokens));
    }

    Stream<ConditionKey> variables() {
        return tokens.stream().flatMap(token -> Stream.ofNullable(token.variable()));
    }

    /** Returns the text with its variables substituted, or null if a variable does not have exactly one value. */
    @Nullable
    String text(ConditionValues conditionValues) {
        var text = new StringBuilder();
        for (Token token : tokens) {
            String value = token.value(conditionValues);
            if (value == null) {
                return null;
            }
            text.append(value);
        }
        return text.toString();
    }

    boolean matches(String candidate, ConditionValues conditionValues) {
        IntStream.Builder pattern = IntStream.builder();
        for (Token token : tokens) {
            String value = token.value(conditionValues);
            if (value == null) {
                return false;
            }
            value.codePoints()
                    .map(next -> !token.hasWildcards
                            ? next
                            : next == '*' ? ANY_SEQUENCE : next == '?' ? ANY_CHARACTER : next)
                    .forEach(pattern);
        }
        return matches(pattern.build().toArray(), candidate.codePoints().toArray());
    }

    /** Backtracks only to the last star, so matching takes at most pattern length times text length steps. */
    private static boolean matches(int[] pattern, int[] text) {
        int inPattern = 0;
        int star = -1;
        int afterStar = 0;
        for (int inText = 0; inText < text.length; ) {
            if (inPattern < pattern.length && pattern[inPattern] == ANY_SEQUENCE) {
                star = inPattern++;
                afterStar = inText;
            } else if (inPattern < pattern.length
                    && (pattern[inPattern] == ANY_CHARACTER || pattern[inPattern] == text[inText])) {
                inPattern++;
                inText++;
            } else if (star < 0) {
                return false;
            } else {
                inPattern = star + 1;
                inText = ++afterStar;
            }
        }
        return Arrays.stream(pattern, inPattern, pattern.length).allMatch(next -> next == ANY_SEQUENCE);
    }

    record Token(
            String text, boolean hasWildcards, @Nullable ConditionKey variable) {
        @Nullable
        String value(ConditionValues conditionValues) {
            List<String> values = variable == null ? List.of(text) : conditionValues.of(variable);
            return values.size() == 1 ? values.get(0) : null;
        }
    }
}
