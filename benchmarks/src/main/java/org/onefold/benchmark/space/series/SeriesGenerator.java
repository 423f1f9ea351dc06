package org.onefold.benchmark.space.series;

import java.io.IOException;
import java.util.List;
import org.onefold.benchmark.process.Tool;

/** Generates one series. */
public interface SeriesGenerator {
    /** Returns every generator, in the order of the report's columns. */
    static List<SeriesGenerator> all() {
        return List.of(new HeadersGenerator(), new TypescriptGenerator(), new PgdumpGenerator(), new KernelGenerator());
    }

    String name();

    List<Tool> tools();

    /** Writes the files, oldest first, and returns what they were made from, with exact versions. */
    String make(SeriesWorkspace workspace) throws IOException;
}
