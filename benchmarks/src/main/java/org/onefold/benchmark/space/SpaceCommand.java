package org.onefold.benchmark.space;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.onefold.benchmark.file.Checkout;
import org.onefold.benchmark.space.series.Series;
import org.onefold.benchmark.space.series.SeriesGenerator;
import org.onefold.benchmark.space.store.Store;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The command line of the space benchmark. */
@Command(
        name = "space",
        sortOptions = false,
        description =
                "Makes series of files from public packages, stores each in Onefold and its peers, reads everything"
                        + " back, and prints the results as Markdown. Needs Debian 12 and about 10 GB of disk.")
public final class SpaceCommand implements Callable<Integer> {

    @Option(
            names = "--work",
            paramLabel = "DIR",
            description = "Keeps the series and the peers' results between runs. Default: benchmarks/target/space.")
    Path work = Checkout.WORK;

    @Option(
            names = "--series",
            split = ",",
            paramLabel = "NAME",
            description = "Any of headers, typescript, pgdump, kernel. Default: all.")
    List<String> seriesNames = new ArrayList<>();

    @Option(
            names = "--stores",
            split = ",",
            paramLabel = "NAME",
            description = "Any of borg, borg-small, restic, casync, zpaq, onefold, patch-from. Default: all."
                    + " The others are shown too where their results are cached.")
    List<String> storeNames = new ArrayList<>();

    @Option(names = "--ignore-cache", description = "Measures the peers again. The series are still reused.")
    boolean ignoreCache;

    @Option(names = "--series-only", description = "Makes the series and stores nothing.")
    boolean seriesOnly;

    @Option(
            names = "--jar",
            paramLabel = "FILE",
            description = "The Onefold to measure. Default: server/target/onefold.jar.")
    Path jar = Checkout.JAR;

    @Override
    public Integer call() throws IOException {
        List<Store> stores = Store.all(jar.toAbsolutePath());
        List<Store> chosen = seriesOnly ? List.of() : choose("--stores", storeNames, stores, Store::name);
        List<SeriesGenerator> generators =
                choose("--series", seriesNames, SeriesGenerator.all(), SeriesGenerator::name);

        SpaceBenchmark benchmark = new SpaceBenchmark(work.toAbsolutePath().normalize(), !ignoreCache);
        benchmark.checkTools(generators, chosen);
        List<Series> series = benchmark.makeSeries(generators);
        if (!seriesOnly) {
            System.out.print(benchmark.measure(series, stores, chosen).render());
        }
        return 0;
    }

    private <T> List<T> choose(String option, List<String> wanted, List<T> all, Function<T, String> name) {
        List<String> known = all.stream().map(name).toList();
        for (String unknown : wanted) {
            if (!known.contains(unknown)) {
                throw new ParameterException(
                        new CommandLine(new SpaceCommand()),
                        option + " takes " + String.join(", ", known) + "; not '" + unknown + "'");
            }
        }
        return all.stream()
                .filter(item -> wanted.isEmpty() || wanted.contains(name.apply(item)))
                .toList();
    }
}
