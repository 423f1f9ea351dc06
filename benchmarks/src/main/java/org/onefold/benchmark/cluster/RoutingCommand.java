package org.onefold.benchmark.cluster;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.LongFunction;
import org.onefold.benchmark.markdown.MarkdownTable;
import org.onefold.benchmark.space.series.Series;
import org.onefold.benchmark.space.series.SeriesFile;
import org.onefold.benchmark.space.series.SeriesOptions;
import org.onefold.cluster.routing.GroupSketch;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code benchmark routing}. */
@Command(
        name = "routing",
        description = "Simulates each routing strategy, using Onefold's router and segmenter, on 8, 32 and 128 nodes.")
public final class RoutingCommand implements Callable<Integer> {
    private static final List<Integer> NODES = List.of(8, 32, 128);

    @Mixin
    SeriesOptions seriesOptions = new SeriesOptions();

    @Option(
            names = "--domains",
            paramLabel = "N",
            description = "How many tenants each upload all series (default: 16).")
    int domains = 16;

    @Override
    public Integer call() throws IOException {
        List<CutGroup> groups = new ArrayList<>();
        for (Series series : seriesOptions.find()) {
            System.err.println("cutting " + series.name());
            for (SeriesFile file : series.files()) {
                groups.addAll(CutGroup.of(file.path()));
            }
        }
        var table = new MarkdownTable(
                "routing",
                List.of(
                        "nodes",
                        "saving kept",
                        "fullest ÷ mean",
                        "votes read per GB",
                        "routing rows per GB",
                        "locations per GB"));
        for (RoutingStrategy routing : RoutingStrategy.values()) {
            System.err.println("routing " + routing.label);
            List<List<GroupSketch>> sketches = new SplittableRandom(2)
                    .longs(domains)
                    .mapToObj(salt -> groups.stream()
                            .map(group -> routing.sketch(group, salt))
                            .toList())
                    .toList();
            RoutingSimulation single = simulate(routing, 1, groups, sketches.subList(0, 1));
            NODES.forEach(
                    nodes -> table.add(routing.label, row(nodes, simulate(routing, nodes, groups, sketches), single)));
        }
        System.out.print(table.render());
        return CommandLine.ExitCode.OK;
    }

    private static RoutingSimulation simulate(
            RoutingStrategy routing, int nodes, List<CutGroup> groups, List<List<GroupSketch>> sketchesByDomain) {
        var simulation = new RoutingSimulation(routing, nodes);
        sketchesByDomain.forEach(sketches -> simulation.upload(groups, sketches));
        return simulation;
    }

    private List<String> row(int nodes, RoutingSimulation many, RoutingSimulation single) {
        LongFunction<String> perGigabyte =
                count -> String.format(Locale.ROOT, "%,.0f", count * 1e9 / many.uploadedBytes);
        return List.of(
                String.valueOf(nodes),
                String.format(Locale.ROOT, "%.1f%%", 100 * many.savedBytes / domains / single.savedBytes),
                String.format(Locale.ROOT, "%.2f", many.skew(nodes)),
                perGigabyte.apply(many.voteLookups),
                perGigabyte.apply(many.routingRows()),
                perGigabyte.apply(many.storedSegments));
    }
}
