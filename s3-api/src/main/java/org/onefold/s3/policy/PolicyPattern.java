package org.onefold.s3.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A policy's text with wildcards and variables. What a variable stands for is never a wildcard. */
record PolicyPattern(List<PolicyPattern.Piece> pieces) {
    private static final int ANY_RUN = -1;
    private static final int ANY_ONE = -2;
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{([^}]*)}");

    /** Only policies of version 2012-10-17 have {@code variables}. */
    static PolicyPattern parse(String text, boolean variables) {
        List<Piece> pieces = new ArrayList<>();
        int done = 0;
        for (Matcher variable = VARIABLE.matcher(text); variables && variable.find(); done = variable.end()) {
            pieces.add(new Piece(text.substring(done, variable.start()), true, null));
            String name = variable.group(1);
            pieces.add(
                    name.matches("[*?$]")
                            ? new Piece(name, false, null)
                            : new Piece("", false, ConditionKey.parse(name)));
        }
        pieces.add(new Piece(text.substring(done), true, null));
        return new PolicyPattern(List.copyOf(pieces));
    }

    Stream<ConditionKey> variables() {
        return pieces.stream().flatMap(piece -> Stream.ofNullable(piece.variable()));
    }

    /** The text with its variables filled in; null if one has no single value. */
    @Nullable
    String text(ConditionValues facts) {
        var text = new StringBuilder();
        for (Piece piece : pieces) {
            String value = piece.value(facts);
            if (value == null) {
                return null;
            }
            text.append(value);
        }
        return text.toString();
    }

    boolean matches(String candidate, ConditionValues facts) {
        IntStream.Builder pattern = IntStream.builder();
        for (Piece piece : pieces) {
            String value = piece.value(facts);
            if (value == null) {
                return false;
            }
            value.codePoints()
                    .map(next -> !piece.wild ? next : next == '*' ? ANY_RUN : next == '?' ? ANY_ONE : next)
                    .forEach(pattern);
        }
        return matches(pattern.build().toArray(), candidate.codePoints().toArray());
    }

    /** Goes back only to the last star, so that no pattern takes more steps than the two lengths multiplied. */
    private static boolean matches(int[] pattern, int[] text) {
        int inPattern = 0;
        int star = -1;
        int afterStar = 0;
        for (int inText = 0; inText < text.length; ) {
            if (inPattern < pattern.length && pattern[inPattern] == ANY_RUN) {
                star = inPattern++;
                afterStar = inText;
            } else if (inPattern < pattern.length
                    && (pattern[inPattern] == ANY_ONE || pattern[inPattern] == text[inText])) {
                inPattern++;
                inText++;
            } else if (star < 0) {
                return false;
            } else {
                inPattern = star + 1;
                inText = ++afterStar;
            }
        }
        return Arrays.stream(pattern, inPattern, pattern.length).allMatch(next -> next == ANY_RUN);
    }

    record Piece(String text, boolean wild, @Nullable ConditionKey variable) {
        @Nullable
        String value(ConditionValues facts) {
            List<String> values = variable == null ? List.of(text) : facts.of(variable);
            return values.size() == 1 ? values.get(0) : null;
        }
    }
}
