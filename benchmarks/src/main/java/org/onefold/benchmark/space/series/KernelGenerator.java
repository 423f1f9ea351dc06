package org.onefold.benchmark.space.series;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.onefold.benchmark.file.ScratchDirectory;
import org.onefold.benchmark.process.Tool;

/** Tars of a large source tree. */
final class KernelGenerator implements SeriesGenerator {
    private static final String PACKAGE = "linux-source-6.1";
    private static final int RELEASES = 3;
    private static final Tool XZ = new Tool("xz", "xz-utils");

    @Override
    public String name() {
        return "kernel";
    }

    @Override
    public List<Tool> tools() {
        return List.of(Apt.CACHE, Apt.GET, Apt.DPKG_DEB, XZ);
    }

    @Override
    public String make(SeriesWorkspace workspace) throws IOException {
        // Two Debian revisions of one upstream release hold nearly the same source, which would flatter every store.
        List<DebianPackage> releases = DebianPackage.newest(
                Apt.versions(PACKAGE, PACKAGE),
                RELEASES,
                offered -> offered.version().upstream());
        for (DebianPackage release : releases) {
            try (ScratchDirectory unpacked = ScratchDirectory.under(workspace.scratch(), PACKAGE)) {
                Apt.DPKG_DEB
                        .with("--extract", Apt.download(release, unpacked.path()), unpacked.resolve("root"))
                        .run();
                XZ.with("--decompress", "--stdout", unpacked.resolve("root/usr/src/" + PACKAGE + ".tar.xz"))
                        .writeTo(workspace.nextFile("linux-source-" + release.version() + ".tar"));
            }
        }
        return "the source tars, unpacked from xz, of Debian's "
                + releases.stream().map(DebianPackage::toString).collect(Collectors.joining(", "));
    }
}
