package org.onefold.benchmark.space.series;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.onefold.benchmark.process.BenchmarkException;
import org.onefold.benchmark.process.Tool;

/** Debian's packages, from whatever sources the machine is set up with. Nothing is installed. */
final class Apt {
    static final Tool CACHE = new Tool("apt-cache", "apt");
    static final Tool GET = new Tool("apt-get", "apt");
    static final Tool DPKG_DEB = new Tool("dpkg-deb", "dpkg");

    private Apt() {}

    /** Returns every available version of the packages whose names have this prefix and suffix. */
    static List<DebianPackage> versions(String prefix, String suffix) throws IOException {
        Object[] names = CACHE.with("pkgnames", prefix)
                .output()
                .lines()
                .filter(name -> name.endsWith(suffix))
                .toArray();
        return names.length == 0
                ? List.of()
                : DebianPackage.parseMadison(CACHE.with("madison").with(names).output());
    }

    /** Returns the package's file, in a new directory under the given one. */
    static Path download(DebianPackage wanted, Path parent) throws IOException {
        Path directory = Files.createTempDirectory(parent, "download");
        GET.with("download", wanted).in(directory).run();
        try (Stream<Path> files = Files.list(directory)) {
            return files.findAny().orElseThrow(() -> new BenchmarkException("apt-get did not download " + wanted));
        }
    }

    /** The control fields of every available package. */
    static String packageList() throws IOException {
        return CACHE.with("dumpavail").output();
    }
}
