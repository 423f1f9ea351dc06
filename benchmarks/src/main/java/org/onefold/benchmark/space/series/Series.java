package org.onefold.benchmark.space.series;

import java.util.List;
import java.util.stream.Collectors;
import org.onefold.benchmark.file.Sha256;

/**
 * Successive versions of one thing.
 *
 * @param origin what the files were made from, with exact versions
 * @param files oldest first
 */
public record Series(String name, String origin, List<SeriesFile> files) {
    public long bytes() {
        return files.stream().mapToLong(SeriesFile::bytes).sum();
    }

    /** Returns a hash that changes whenever a file's name, position or content changes. */
    public String contentHash() {
        return Sha256.of(
                files.stream().map(file -> file.name() + " " + file.sha256()).collect(Collectors.joining("\n")));
    }
}
