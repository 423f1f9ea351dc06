package org.onefold.it.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds the names of Onefold's metrics in a text. */
public final class MetricNames {
    private static final Pattern NAME = Pattern.compile("\\bonefold_[a-z0-9_]+");
    private static final Path DOCS = Path.of(System.getProperty("onefold.root"), "docs");

    private MetricNames() {}

    public static List<String> in(String text) {
        return NAME.matcher(text).results().map(MatchResult::group).distinct().toList();
    }

    /** Returns the names in the docs and in the example alert rules. */
    public static List<String> documented() throws IOException {
        List<String> names = new ArrayList<>();
        for (String file : List.of("operations.md", "examples/alerts.yml")) {
            List<String> found = in(Files.readString(DOCS.resolve(file)));
            assertThat(found).as("the metrics in %s", file).isNotEmpty();
            names.addAll(found);
        }
        return names;
    }

    public static boolean needsACluster(String name) {
        return name.startsWith("onefold_cluster_") || name.startsWith("onefold_node_");
    }
}
