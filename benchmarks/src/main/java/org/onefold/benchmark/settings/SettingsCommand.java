package org.onefold.benchmark.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.onefold.benchmark.file.Checkout;
import org.onefold.benchmark.file.ScratchDirectory;
import org.onefold.benchmark.markdown.MarkdownTable;
import org.onefold.benchmark.onefold.BenchmarkStore;
import org.onefold.benchmark.space.series.SeriesOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code benchmark settings}. */
@Command(
        name = "settings",
        description =
                "Measures optimize, estimate and clones. It uses the series that the space benchmark has generated.")
public final class SettingsCommand implements Callable<Integer> {
    @Mixin
    SeriesOptions seriesOptions = new SeriesOptions();

    @Option(names = "--jar", paramLabel = "FILE", description = "The program to measure (default: this checkout's).")
    Path jar = Checkout.JAR;

    @Option(names = "--only", paramLabel = "PART", description = "One of ${COMPLETION-CANDIDATES}.")
    List<Part> parts = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        try (ScratchDirectory scratch = seriesOptions.scratch("settings")) {
            Path program = Files.copy(Checkout.requireBuilt(jar), scratch.resolve("onefold.jar"));
            for (Part part : parts.isEmpty() ? List.of(Part.values()) : parts) {
                MarkdownTable table = switch (part) {
                    case SERIES -> new DeferredSeries(program, scratch.path()).measure(seriesOptions.find());
                    case RATE ->
                        RateLimit.measure(
                                BenchmarkStore.in(scratch.path(), "rate", program, DeferredSeries.ON_REQUEST));
                    case CLONE -> LargeClone.measure(BenchmarkStore.in(scratch.path(), "clone", program, Map.of()));
                };
                System.out.println(table.render());
            }
        }
        return CommandLine.ExitCode.OK;
    }

    enum Part {
        SERIES,
        RATE,
        CLONE
    }
}
