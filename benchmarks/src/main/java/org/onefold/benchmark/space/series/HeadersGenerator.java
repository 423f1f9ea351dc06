package org.onefold.benchmark.space.series;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.onefold.benchmark.process.Tool;

/** Tars of many small files, in which every tar header changes from one release to the next and few contents do. */
final class HeadersGenerator implements SeriesGenerator {
    private static final int RELEASES = 9;

    @Override
    public String name() {
        return "headers";
    }

    @Override
    public List<Tool> tools() {
        return List.of(Apt.CACHE, Apt.GET, Apt.DPKG_DEB);
    }

    @Override
    public String make(SeriesWorkspace workspace) throws IOException {
        List<DebianPackage> releases =
                DebianPackage.newest(Apt.versions("linux-headers-6.1.0-", "-common"), RELEASES, DebianPackage::name);
        for (DebianPackage release : releases) {
            Apt.DPKG_DEB
                    .with("--fsys-tarfile", Apt.download(release, workspace.scratch()))
                    .writeTo(workspace.nextFile(release.name() + ".tar"));
        }
        return "the data tars of Debian's "
                + releases.stream().map(DebianPackage::toString).collect(Collectors.joining(", "));
    }
}
