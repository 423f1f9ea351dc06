package org.onefold.benchmark.matching;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.onefold.benchmark.file.Checkout;
import org.onefold.benchmark.file.ScratchDirectory;
import org.onefold.benchmark.markdown.MarkdownTable;
import org.onefold.benchmark.onefold.BenchmarkStore;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code benchmark matching}. */
@Command(
        name = "matching",
        description = "Measures byte-level matching on random data and on 400 generations of a text.")
public final class MatchingCommand implements Callable<Integer> {
    @Option(names = "--work", paramLabel = "DIR", description = "A directory for about 5 GB of temporary files.")
    Path work = Path.of(System.getProperty("java.io.tmpdir"));

    @Option(names = "--jar", paramLabel = "FILE", description = "The program to measure (default: this checkout's).")
    Path jar = Checkout.JAR;

    @Override
    public Integer call() throws IOException {
        try (var scratch = ScratchDirectory.under(work, "matching")) {
            Path root = scratch.path();
            Path program = Files.copy(Checkout.requireBuilt(jar), root.resolve("onefold.jar"));
            var table = new MarkdownTable("random data", List.of(""));
            RandomData.measureSpace(BenchmarkStore.in(root, "space", program, Map.of()), table);
            RandomData.measureSpeed(
                    BenchmarkStore.in(root, "on", program, Map.of()),
                    BenchmarkStore.in(root, "off", program, Map.of("ONEFOLD_NO_MATCHING", "true")),
                    table);
            System.out.println(table.render());
            System.out.println(new Generations()
                    .measure(BenchmarkStore.in(root, "generations", program, Generations.SMALL_HEAP))
                    .render());
        }
        return CommandLine.ExitCode.OK;
    }
}
