package org.onefold.benchmark.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.onefold.benchmark.file.Checkout;
import org.onefold.benchmark.file.ScratchDirectory;
import org.onefold.benchmark.markdown.MarkdownTable;
import org.onefold.benchmark.onefold.BenchmarkStore;
import org.onefold.benchmark.onefold.OnefoldServer;
import org.onefold.benchmark.peer.LocalCeph;
import org.onefold.benchmark.peer.PrivatePostgres;
import org.onefold.benchmark.space.series.Series;
import org.onefold.benchmark.space.series.SeriesFile;
import org.onefold.benchmark.space.series.SeriesOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code benchmark cluster}. */
@Command(
        name = "cluster",
        description =
                "Stores each series on one server and on three nodes with PostgreSQL and Ceph, and compares their sizes.")
public final class ClusterCommand implements Callable<Integer> {

    private static final String BUCKET = "s3://series";

    @Mixin
    SeriesOptions seriesOptions = new SeriesOptions();

    @Override
    public Integer call() throws IOException {
        var table = new MarkdownTable(
                "MB",
                List.of(
                        "one server",
                        "three nodes",
                        "ratio",
                        "their packs",
                        "catalog",
                        "indexes",
                        "fullest index ÷ mean"));
        List<Series> all = seriesOptions.find();
        try (ScratchDirectory scratch = seriesOptions.scratch("cluster");
                LocalCeph ceph = LocalCeph.start(scratch.path());
                var home = ScratchDirectory.under(Path.of(System.getProperty("java.io.tmpdir")), "onefold-postgres");
                PrivatePostgres postgres = PrivatePostgres.start(home.path())) {
            for (Series series : all) {
                long single =
                        onOneServer(series, BenchmarkStore.in(scratch.path(), series.name(), Checkout.JAR, Map.of()));
                ThreeNodes.Size size = onNodes(series, new ThreeNodes(scratch.path(), series.name(), ceph, postgres));
                table.add(
                        series.name(),
                        Stream.of(
                                        "%.1f".formatted(single / 1e6),
                                        "%.1f".formatted(size.bytes() / 1e6),
                                        "%.2f".formatted((double) size.bytes() / single),
                                        "%.1f".formatted(size.packBytes() / 1e6),
                                        "%.1f".formatted(size.catalogBytes() / 1e6),
                                        "%.1f".formatted(size.indexBytes() / 1e6),
                                        "%.2f".formatted(size.skew()))
                                .toList());
            }
        }
        System.out.print(table.render());
        return CommandLine.ExitCode.OK;
    }

    private static long onOneServer(Series series, BenchmarkStore store) throws IOException {
        try (OnefoldServer server = store.start()) {
            store(series, List.of(server));
        }
        return store.bytes();
    }

    private static ThreeNodes.Size onNodes(Series series, ThreeNodes cluster) throws IOException {
        try (cluster) {
            List<OnefoldServer> nodes = cluster.start();
            store(series, nodes);
            for (int number = 0; number < series.files().size(); number++) {
                SeriesFile file = series.files().get(number);
                nodes.get((number + 1) % nodes.size())
                        .aws()
                        .requireSame(
                                BUCKET + "/" + file.name(),
                                file.path(),
                                cluster.directory().resolve("back"));
            }
            return cluster.stopAndMeasure();
        }
    }

    /** Uploads the files through the servers in round-robin order. */
    private static void store(Series series, List<OnefoldServer> servers) throws IOException {
        System.err.println("storing " + series.name() + " on " + servers.size());
        servers.get(0).aws().makeBucket(BUCKET);
        for (int number = 0; number < series.files().size(); number++) {
            SeriesFile file = series.files().get(number);
            servers.get(number % servers.size()).aws().upload(file.path(), BUCKET + "/" + file.name());
        }
    }
}
