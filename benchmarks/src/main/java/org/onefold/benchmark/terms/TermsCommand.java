package org.onefold.benchmark.terms;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.onefold.benchmark.file.ScratchDirectory;
import org.onefold.benchmark.markdown.MarkdownTable;
import org.onefold.benchmark.onefold.Stand;
import org.onefold.benchmark.process.BenchmarkException;
import org.onefold.benchmark.space.series.Recipe;
import org.onefold.benchmark.space.series.Series;
import org.onefold.benchmark.space.series.SeriesCache;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code benchmark terms}. */
@Command(
        name = "terms",
        description = "Measures optimize, estimate and clones. It uses the series that the space benchmark has made.")
public final class TermsCommand implements Callable<Integer> {
    private static final Path ROOT = Path.of(System.getProperty("onefold.root", ""));

    @Option(
            names = "--work",
            paramLabel = "DIR",
            description = "That of the space benchmark. Default: benchmarks/target/space.")
    Path work = ROOT.resolve("benchmarks/target/space");

    @Option(names = "--jar", paramLabel = "FILE", description = "The program to measure (default: this checkout's).")
    Path jar = ROOT.resolve("server/target/onefold.jar");

    @Option(names = "--only", paramLabel = "PART", description = "One of ${COMPLETION-CANDIDATES}.")
    List<Part> parts = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        try (var scratch = ScratchDirectory.under(work.toAbsolutePath(), "terms")) {
            Path program = Files.copy(jar, scratch.resolve("onefold.jar"));
            for (Part part : parts.isEmpty() ? List.of(Part.values()) : parts) {
                MarkdownTable table = switch (part) {
                    case SERIES -> new SeriesLater(program, scratch.path()).measure(series(scratch.path()));
                    case RATE -> RateLimit.measure(Stand.in(scratch.path(), "rate", program, SeriesLater.ON_REQUEST));
                    case CLONE -> LargeClone.measure(Stand.in(scratch.path(), "clone", program, Map.of()));
                };
                System.out.println(table.render());
            }
        }
        return CommandLine.ExitCode.OK;
    }

    private List<Series> series(Path scratch) throws IOException {
        var cache = new SeriesCache(work.toAbsolutePath().resolve("series"), scratch);
        List<Series> found = new ArrayList<>();
        for (Recipe recipe : Recipe.all()) {
            cache.find(recipe).ifPresent(found::add);
        }
        if (found.isEmpty()) {
            throw new BenchmarkException(work + " has no series. Make them with: bin/benchmark space --series-only");
        }
        return found;
    }

    enum Part {
        SERIES,
        RATE,
        CLONE
    }
}
