package org.onefold.benchmark.space.series;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A generator's directories: one for the series' files, and one for temporary files. */
public final class SeriesWorkspace {
    private final Path output;
    private final Path scratch;
    private final List<Path> files = new ArrayList<>();

    SeriesWorkspace(Path output, Path scratch) {
        this.output = output;
        this.scratch = scratch;
    }

    Path scratch() {
        return scratch;
    }

    /** Returns the path of the next file. A numeric prefix makes the files sort oldest first. */
    Path nextFile(String name) {
        Path file = output.resolve(String.format(Locale.ROOT, "%02d-%s", files.size() + 1, name));
        files.add(file);
        return file;
    }

    List<Path> files() {
        return List.copyOf(files);
    }
}
