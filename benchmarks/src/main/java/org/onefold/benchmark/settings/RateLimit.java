package org.onefold.benchmark.settings;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.onefold.benchmark.markdown.MarkdownTable;
import org.onefold.benchmark.onefold.BenchmarkStore;
import org.onefold.benchmark.onefold.OnefoldServer;

/** Measures how closely {@code optimize} follows its rate limit. */
final class RateLimit {
    private static final List<Integer> MEGABYTES_PER_SECOND = List.of(1, 8, 32);
    private static final int SECONDS = 15;

    private RateLimit() {}

    static MarkdownTable measure(BenchmarkStore store) throws IOException {
        var random = new SplittableRandom(1);
        List<String> rates = new ArrayList<>();
        try (OnefoldServer server = store.start()) {
            server.client().put("/rate", new byte[0]);
            server.admin().send("PATCH", "buckets/rate", "{\"dedup\":\"deferred\"}");
            for (int limit : MEGABYTES_PER_SECOND) {
                byte[] bytes = new byte[limit * 1_000_000];
                for (int second = 0; second < SECONDS; second++) {
                    random.nextBytes(bytes);
                    server.client().put("/rate/" + second, bytes);
                }
                long start = System.nanoTime();
                JsonNode report = server.admin().job("optimize?wait=true&bytesPerSecond=" + bytes.length);
                rates.add(String.format(
                        Locale.ROOT, "%.2f", report.path("logicalBytes").asLong() * 1e3 / (System.nanoTime() - start)));
            }
        }
        var table = new MarkdownTable(
                "limit, MB/s",
                MEGABYTES_PER_SECOND.stream().map(String::valueOf).toList());
        table.add("measured", rates);
        return table;
    }
}
