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

/** A server under test, and what was measured of it in each round. Not thread-safe. */
final class ServerUnderTest {
    final String name;
    final SignedClient client;
    final String bucket = "/speed-" + UUID.randomUUID();
    private final @Nullable ChildProcess service;
    private final Map<String, List<Double>> figures = new LinkedHashMap<>();

    /** With a {@code service}, its processor time is measured too. */
    ServerUnderTest(String name, SignedClient client, @Nullable ChildProcess service) throws IOException {
        this.name = name;
        this.client = client;
        this.service = service;
        client.put(bucket, new byte[0]);
    }

    /** Runs a transfer of so many bytes. */
    void measureBytes(String label, long bytes, Rate transfer) throws IOException {
        Duration before = service == null ? Duration.ZERO : service.processorTime();
        note(label + ", MB/s", transfer.run() / 1e6);
        if (service != null) {
            note(
                    label + ", CPU s/GB",
                    (double) service.processorTime().minus(before).toNanos() / bytes);
        }
    }

    void note(String label, double value) {
        figures.computeIfAbsent(label, first -> new ArrayList<>()).add(value);
    }

    void forget() {
        figures.clear();
    }

    /** The medians, with a column for each. */
    static MarkdownTable table(List<ServerUnderTest> all) {
        var table = new MarkdownTable("", all.stream().map(each -> each.name).toList());
        all.stream()
                .flatMap(each -> each.figures.keySet().stream())
                .distinct()
                .forEach(label -> table.add(
                        label, all.stream().map(each -> each.median(label)).toList()));
        return table;
    }

    private String median(String label) {
        List<Double> rounds = figures.get(label);
        if (rounds == null) {
            return "";
        }
        double median =
                Median.of(rounds.stream().mapToDouble(Double::doubleValue).toArray());
        return (median < 100 ? "%.2f" : "%,.0f").formatted(median);
    }

    /** Work that tells its own rate. */
    interface Rate {
        double run() throws IOException;
    }
}
