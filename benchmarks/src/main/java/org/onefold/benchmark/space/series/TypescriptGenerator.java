package org.onefold.benchmark.space.series;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.onefold.benchmark.process.Tool;

/** Tars of a few large generated files, with edits scattered all through them. */
final class TypescriptGenerator implements SeriesGenerator {
    private static final List<String> VERSIONS =
            List.of("5.4.5", "5.5.2", "5.5.4", "5.6.2", "5.6.3", "5.7.2", "5.7.3", "5.8.2", "5.8.3", "5.9.3");
    private static final Tool NPM = new Tool("npm", "npm");

    @Override
    public String name() {
        return "typescript";
    }

    @Override
    public List<Tool> tools() {
        return List.of(NPM);
    }

    @Override
    public String make(SeriesWorkspace workspace) throws IOException {
        for (String version : VERSIONS) {
            NPM.with("pack", "--ignore-scripts", "typescript@" + version)
                    .in(workspace.scratch())
                    .run();
            String name = "typescript-" + version;
            try (InputStream packed = Files.newInputStream(workspace.scratch().resolve(name + ".tgz"));
                    InputStream tar = new GZIPInputStream(packed)) {
                Files.copy(tar, workspace.nextFile(name + ".tar"));
            }
        }
        return "npm's typescript " + String.join(", ", VERSIONS) + ", gunzipped";
    }
}
