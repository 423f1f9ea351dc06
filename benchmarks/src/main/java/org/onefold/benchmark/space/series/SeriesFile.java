package org.onefold.benchmark.space.series;

import java.nio.file.Path;

/** One version in a series. */
public record SeriesFile(Path path, long bytes, String sha256) {
    public String name() {
        return path.getFileName().toString();
    }
}
