package org.onefold.benchmark.speed;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.onefold.benchmark.client.SignedClient;
import org.onefold.benchmark.markdown.MarkdownTable;
import org.onefold.benchmark.markdown.Median;
import org.onefold.benchmark.process.ChildProcess;

/** A server under test, and its results from each round. Not thread-safe. */
final class ServerUnderTest {
    final String name;
    final SignedClient client;
    final String bucket = "/speed-" + UUID.randomUUID();
    private final @Nullable ChildProcess process;
    private final Map<String, List<Double>> results = new LinkedHashMap<>();

    /** Creates the benchmark's bucket. If {@code process} is given, its CPU time is measured too. */
    ServerUnderTest(String name, SignedClient client, @Nullable ChildProcess process) throws IOException {
        this.name = name;
        this.client = client;
        this.process = process;
        client.put(bucket, new byte[0]);
    }

    /** Runs a transfer of {@code bytes} bytes, and records its speed and CPU time. */
    void measureBytes(String label, long bytes, Rate transfer) throws IOException {
        Duration before = process == null ? Duration.ZERO : process.processorTime();
        record(label + ", MB/s", transfer.run() / 1e6);
        if (process != null) {
            record(
                    label + ", CPU s/GB",
                    (double) process.processorTime().minus(before).toNanos() / bytes);
        }
    }

    void record(String label, double value) {
        results.computeIfAbsent(label, first -> new ArrayList<>()).add(value);
    }

    void clearResults() {
        results.clear();
    }

    /** Returns a table of the medians, with a column for each server. */
    static MarkdownTable table(List<ServerUnderTest> all) {
        var table = new MarkdownTable("", all.stream().map(each -> each.name).toList());
        all.stream()
                .flatMap(each -> each.results.keySet().stream())
                .distinct()
                .forEach(label -> table.add(
                        label, all.stream().map(each -> each.median(label)).toList()));
        return table;
    }

    private String median(String label) {
        List<Double> rounds = results.get(label);
        if (rounds == null) {
            return "";
        }
        double median =
                Median.of(rounds.stream().mapToDouble(Double::doubleValue).toArray());
        return (median < 100 ? "%.2f" : "%,.0f").formatted(median);
    }

    /** A transfer that returns its speed in bytes per second. */
    interface Rate {
        double run() throws IOException;
    }
}
