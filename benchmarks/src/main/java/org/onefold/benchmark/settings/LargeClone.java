package org.onefold.benchmark.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import org.onefold.benchmark.client.Workers;
import org.onefold.benchmark.markdown.MarkdownTable;
import org.onefold.benchmark.onefold.BenchmarkStore;
import org.onefold.benchmark.onefold.OnefoldServer;

/** Measures how much a clone of a large bucket stores, and how it delays a client that is writing to the source. */
final class LargeClone {
    private static final int OBJECTS = 100_000;
    private static final int WRITERS = 4;
    private static final String NEW_SEGMENTS = "onefold_segments_new_total";

    private LargeClone() {}

    static MarkdownTable measure(BenchmarkStore store) throws IOException {
        try (OnefoldServer server = store.start()) {
            server.client().put("/many", new byte[0]);
            Workers.each(WRITERS, OBJECTS, i -> server.client().put("/many/" + i, ("object " + i).getBytes(UTF_8)));
            double segmentsBefore = server.admin().metric(NEW_SEGMENTS);
            var backgroundClient = new BackgroundClient(server.client(), "/many/bystander", Duration.ZERO);
            long start = System.nanoTime();
            JsonNode clone = server.admin().send("POST", "buckets/many/clones", "{\"name\":\"clone\"}");
            double seconds = (System.nanoTime() - start) / 1e9;
            LongSummaryStatistics writes = backgroundClient.stop();
            long segments = (long) (server.admin().metric(NEW_SEGMENTS) - segmentsBefore);

            var table = new MarkdownTable("a clone", List.of(""));
            table.add(
                    "objects",
                    List.of(String.format(
                            Locale.ROOT, "%,d", clone.path("objects").asLong())));
            table.add("seconds", List.of(String.format(Locale.ROOT, "%.1f", seconds)));
            // Each of the client's writes is one new segment.
            table.add("segments that it stored", List.of(String.valueOf(segments - writes.getCount())));
            table.add("one client's writes to the source meanwhile", List.of(String.valueOf(writes.getCount())));
            table.add("the slowest of them, ms", List.of(String.valueOf(writes.getMax() / 1_000_000)));
            return table;
        }
    }
}
