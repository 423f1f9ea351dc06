package org.onefold.benchmark.space.series;

import java.io.IOException;
import java.util.List;
import org.onefold.benchmark.process.Tool;

/** How to make one series. */
public interface Recipe {
    /** Every recipe, in the order of the report's columns. */
    static List<Recipe> all() {
        return List.of(new HeadersRecipe(), new TypescriptRecipe(), new PgdumpRecipe(), new KernelRecipe());
    }

    String name();

    List<Tool> tools();

    /** Writes the files, oldest first, and returns what they were made from, with exact versions. */
    String make(Workbench bench) throws IOException;
}
