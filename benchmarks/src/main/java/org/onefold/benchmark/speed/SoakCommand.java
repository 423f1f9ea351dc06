package org.onefold.benchmark.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.onefold.benchmark.client.Workers;
import org.onefold.benchmark.file.Checkout;
import org.onefold.benchmark.file.ScratchDirectory;
import org.onefold.benchmark.markdown.MarkdownTable;
import org.onefold.benchmark.onefold.BenchmarkStore;
import org.onefold.benchmark.onefold.OnefoldServer;
import org.onefold.benchmark.process.BenchmarkException;
import org.onefold.benchmark.process.Invocation;
import org.onefold.benchmark.space.series.SeriesOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code benchmark soak}. */
@Command(
        name = "soak",
        description =
                "Keeps a server with 512 MB of heap under a steady mixed load, and prints its resource usage over time. It needs Linux.")
public final class SoakCommand implements Callable<Integer> {
    private static final Map<String, String> SETTINGS = Map.of(
            "JDK_JAVA_OPTIONS",
            "-Xms512m -Xmx512m -XX:+AlwaysPreTouch",
            "ONEFOLD_RECLAIM_EVERY",
            "20s",
            "ONEFOLD_SCRUB_EVERY",
            "5m",
            "ONEFOLD_OPTIMIZE_EVERY",
            "1m",
            "ONEFOLD_RECOMPRESS_AFTER",
            "5m");
    private static final int REPORTS = 12;
    private static final int CLIENTS = 4;

    /**
     * The JVM also counts garbage if native code holds an array at that moment, so the minimum of several counts is
     * used.
     */
    private static final int HEAP_COUNTS = 3;

    @Mixin
    SeriesOptions seriesOptions = new SeriesOptions();

    @Option(names = "--minutes", paramLabel = "N", description = "Default: 60.")
    int minutes = 60;

    @Override
    public Integer call() throws IOException {
        var table = new MarkdownTable(
                "minute",
                List.of(
                        "requests",
                        "live heap, MB",
                        "native, MB",
                        "open files",
                        "threads",
                        "catalog, MB",
                        "index, MB",
                        "packs, MB"));
        try (ScratchDirectory scratch = seriesOptions.scratch("soak")) {
            var store = new BenchmarkStore(Checkout.JAR, scratch.path(), SETTINGS);
            try (OnefoldServer server = store.start()) {
                List<MixedClient> clients = new ArrayList<>();
                while (clients.size() < CLIENTS) {
                    clients.add(new MixedClient(server, clients.size()));
                }
                Duration interval = Duration.ofMinutes(minutes).dividedBy(REPORTS);
                for (int report = 1; report <= REPORTS; report++) {
                    Workers.each(
                            CLIENTS,
                            CLIENTS,
                            client -> Workers.during(
                                    1,
                                    interval,
                                    step -> clients.get((int) client).step()));
                    List<String> row = resourceUsage(
                            server,
                            store,
                            clients.stream().mapToLong(MixedClient::steps).sum());
                    System.err.println(row);
                    table.add(String.valueOf(interval.multipliedBy(report).toMinutes()), row);
                }
            }
        }
        System.out.print(table.render());
        return CommandLine.ExitCode.OK;
    }

    private static List<String> resourceUsage(OnefoldServer server, BenchmarkStore store, long requests)
            throws IOException {
        long pid = server.process().pid();
        Invocation jcmd =
                new Invocation(Path.of(System.getProperty("java.home"), "bin", "jcmd")).with(pid, "GC.class_histogram");
        long liveHeap = Long.MAX_VALUE;
        for (int count = 0; count < HEAP_COUNTS; count++) {
            liveHeap = Math.min(liveHeap, number("Total +\\d+ +(\\d+)", jcmd.output()));
        }
        long anonymous = 1024 * number("RssAnon:\\s+(\\d+)", Files.readString(Path.of("/proc/" + pid + "/status")));
        return List.of(
                "%,d".formatted(requests),
                megabytes(liveHeap),
                megabytes(anonymous - (512 << 20)),
                "%.0f".formatted(server.admin().metric("process_files_open_files")),
                "%.0f".formatted(server.admin().metric("jvm_threads_live_threads")),
                megabytes(Files.size(store.data().resolve("lmdb/catalog.mdb"))),
                megabytes(Files.size(store.data().resolve("lmdb/index.mdb"))),
                megabytes(server.admin()
                        .send("GET", "stats", "")
                        .path("storedBytes")
                        .asLong()));
    }

    private static long number(String pattern, String text) throws BenchmarkException {
        Matcher found = Pattern.compile(pattern).matcher(text);
        if (!found.find()) {
            throw new BenchmarkException("found no " + pattern);
        }
        return Long.parseLong(found.group(1));
    }

    private static String megabytes(long bytes) {
        return "%.1f".formatted(bytes / 1e6);
    }
}
