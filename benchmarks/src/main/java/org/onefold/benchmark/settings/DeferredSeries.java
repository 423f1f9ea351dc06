package org.onefold.benchmark.settings;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.onefold.benchmark.file.ScratchDirectory;
import org.onefold.benchmark.markdown.MarkdownTable;
import org.onefold.benchmark.onefold.BenchmarkStore;
import org.onefold.benchmark.onefold.OnefoldServer;
import org.onefold.benchmark.space.series.Series;
import org.onefold.benchmark.space.series.SeriesFile;

/**
 * Compares the space that each series takes with inline and deferred deduplication, and the prediction of
 * {@code estimate}.
 */
record DeferredSeries(Path jar, Path scratch) {
    /** The server optimizes only when it is asked to. */
    static final Map<String, String> ON_REQUEST = Map.of("ONEFOLD_OPTIMIZE_EVERY", "off");

    private static final String BUCKET = "s3://series";

    MarkdownTable measure(List<Series> all) throws IOException {
        var table = new MarkdownTable(
                "MB on disk", List.of("inline", "deferred, optimized", "off, converted", "`estimate`"));
        for (Series series : all) {
            long inline = store(series, "inline");
            table.add(
                    series.name(),
                    List.of(
                            String.format(Locale.ROOT, "%.1f", inline / 1e6),
                            formatRelativeTo(inline, store(series, "deferred")),
                            formatRelativeTo(inline, store(series, "off")),
                            formatRelativeTo(inline, estimate(series))));
        }
        return table;
    }

    private static String formatRelativeTo(long inline, long bytes) {
        return String.format(Locale.ROOT, "%.1f (%+.1f%%)", bytes / 1e6, 100.0 * (bytes - inline) / inline);
    }

    private long store(Series series, String dedup) throws IOException {
        System.err.println("storing " + series.name() + " " + dedup);
        try (var directory = ScratchDirectory.under(scratch, dedup)) {
            var store = new BenchmarkStore(jar, directory.path(), ON_REQUEST);
            try (OnefoldServer server = store.start()) {
                server.aws().makeBucket(BUCKET);
                server.admin().send("PATCH", "buckets/series", "{\"dedup\":\"" + dedup + "\"}");
                for (SeriesFile file : series.files()) {
                    server.aws().upload(file.path(), BUCKET + "/" + file.name());
                }
                if (!dedup.equals("inline")) {
                    optimize(server);
                    readBack(server, series, directory.resolve("back"));
                }
            }
            return store.bytes();
        }
    }

    private static void optimize(OnefoldServer server) throws IOException {
        server.admin().send("PATCH", "buckets/series", "{\"dedup\":\"inline\"}");
        var backgroundClient = new BackgroundClient(server.client(), "/series/bystander", Duration.ofMillis(250));
        server.admin().job("optimize?wait=true");
        server.admin().reclaim();
        backgroundClient.stop();
    }

    private static void readBack(OnefoldServer server, Series series, Path restoredFile) throws IOException {
        for (SeriesFile file : series.files()) {
            server.aws().requireSame(BUCKET + "/" + file.name(), file.path(), restoredFile);
        }
    }

    private long estimate(Series series) throws IOException {
        String json = OnefoldServer.program(jar)
                .with("estimate", "--json")
                .with(series.files().stream().map(SeriesFile::path).toArray())
                .output();
        return new ObjectMapper().readTree(json).path("diskBytes").asLong();
    }
}
