package org.onefold.benchmark.space.series;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A package version, {@code [epoch:]upstream[-revision]}, ordered as dpkg orders them. */
record DebianVersion(String text) implements Comparable<DebianVersion> {
    private static final Pattern RUN = Pattern.compile("(\\D*)(\\d*)");

    String upstream() {
        return text.substring(text.indexOf(':') + 1, revisionStart());
    }

    @Override
    public int compareTo(DebianVersion other) {
        return Comparator.comparing(DebianVersion::epoch, DebianVersion::compareParts)
                .thenComparing(DebianVersion::upstream, DebianVersion::compareParts)
                .thenComparing(DebianVersion::revision, DebianVersion::compareParts)
                .compare(this, other);
    }

    @Override
    public String toString() {
        return text;
    }

    private String epoch() {
        return text.substring(0, Math.max(0, text.indexOf(':')));
    }

    private String revision() {
        return text.substring(Math.min(text.length(), revisionStart() + 1));
    }

    private int revisionStart() {
        return text.contains("-") ? text.lastIndexOf('-') : text.length();
    }

    /** Compares runs of other characters and runs of digits in turn. A part that has ended goes on with empty runs. */
    private static int compareParts(String left, String right) {
        if (left.isEmpty() && right.isEmpty()) {
            return 0;
        }
        MatchResult a = firstRun(left);
        MatchResult b = firstRun(right);
        int order = Arrays.compare(weights(a.group(1)), weights(b.group(1)));
        if (order == 0) {
            order = new BigInteger("0" + a.group(2)).compareTo(new BigInteger("0" + b.group(2)));
        }
        return order != 0 ? order : compareParts(left.substring(a.end()), right.substring(b.end()));
    }

    private static MatchResult firstRun(String part) {
        return RUN.matcher(part).results().findFirst().orElseThrow();
    }

    /** A tilde sorts first, then the end of the run, then letters, then the rest. */
    private static int[] weights(String run) {
        IntStream weights = run.chars().map(c -> c == '~' ? -1 : Character.isLetter(c) ? c : c + 256);
        return IntStream.concat(weights, IntStream.of(0)).toArray();
    }
}
