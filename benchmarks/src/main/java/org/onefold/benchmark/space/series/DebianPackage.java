package org.onefold.benchmark.space.series;

import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.onefold.benchmark.process.BenchmarkException;

/** One version of a package. */
record DebianPackage(String name, DebianVersion version) {
    private static final int MIN_RELEASES = 2;

    /** Reads the lines of {@code apt-cache madison}, leaving out source packages. */
    static List<DebianPackage> parseMadison(String output) {
        return output.lines()
                .map(line -> line.split("\\|", -1))
                .filter(fields -> fields.length == 3 && fields[2].strip().endsWith("Packages"))
                .map(fields -> new DebianPackage(fields[0].strip(), new DebianVersion(fields[1].strip())))
                .toList();
    }

    /**
     * Keeps the newest package of each release, and returns the newest {@code count} of those, oldest first. The
     * archive drops old releases, so fewer are accepted.
     */
    static List<DebianPackage> newest(List<DebianPackage> packages, int count, Function<DebianPackage, String> release)
            throws BenchmarkException {
        Comparator<DebianPackage> byVersion = Comparator.comparing(DebianPackage::version);
        List<DebianPackage> releases = packages.stream()
                .collect(Collectors.toMap(release, Function.identity(), BinaryOperator.maxBy(byVersion)))
                .values()
                .stream()
                .sorted(byVersion.thenComparing(DebianPackage::name))
                .toList();
        if (releases.size() < MIN_RELEASES) {
            throw new BenchmarkException(("the series needs %d releases, but apt offers %d: %s."
                            + " Run apt-get update, with Debian 12 and its security archive among the sources.")
                    .formatted(MIN_RELEASES, releases.size(), releases));
        }
        return releases.subList(Math.max(0, releases.size() - count), releases.size());
    }

    /** Returns the package in apt's {@code name=version} syntax. */
    @Override
    public String toString() {
        return name + "=" + version;
    }
}
