package org.onefold.benchmark.matching;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onefold.benchmark.client.SignedClient;
import org.onefold.benchmark.markdown.MarkdownTable;
import org.onefold.benchmark.markdown.Median;
import org.onefold.benchmark.onefold.BenchmarkStore;
import org.onefold.benchmark.onefold.OnefoldServer;
import org.onefold.benchmark.process.BenchmarkException;

/** Measures the space and read time of each generation of a text, where each generation adds a few small edits. */
final class Generations {
    /** The heap is so small that no read finds the previous read's delta bases in the cache. */
    static final Map<String, String> SMALL_HEAP = Map.of("JAVA_TOOL_OPTIONS", "-Xmx48m");

    private static final int TEXT_BYTES = 4 << 20;
    private static final int EDITS = 64;
    private static final int PER_COLUMN = 50;
    private static final int COLUMNS = 8;

    private final Random random = new Random(1);
    private final List<String> words = Stream.generate(() ->
                    Long.toString(random.nextInt(1 << (5 + random.nextInt(25))), 36) + " ")
            .limit(4000)
            .toList();

    MarkdownTable measure(BenchmarkStore store) throws IOException {
        var text = new StringBuilder(words(TEXT_BYTES));
        List<Integer> hashes = new ArrayList<>();
        List<String> costs = new ArrayList<>();
        try (OnefoldServer server = store.start()) {
            server.client().put("/text", new byte[0]);
            long before = 0;
            for (int generation = 0; generation <= COLUMNS * PER_COLUMN; generation++) {
                byte[] bytes = text.toString().getBytes(US_ASCII);
                server.client().put("/text/" + generation, bytes);
                hashes.add(Arrays.hashCode(bytes));
                if (generation % PER_COLUMN == 0) {
                    costs.add(String.valueOf((store.packBytes() - before) / 1000 / (generation == 0 ? 1 : PER_COLUMN)));
                    before = store.packBytes();
                }
                edit(text);
            }
            var table = new MarkdownTable(
                    "generation",
                    IntStream.rangeClosed(0, COLUMNS)
                            .mapToObj(column -> column == 0 ? "first" : "to " + column * PER_COLUMN)
                            .toList());
            table.add("kB in packs, each", costs);
            table.add("ms to read", readTimes(server.client(), hashes));
            return table;
        }
    }

    /**
     * Returns the median read time for each column. Reads alternate between columns, so that a change in the machine's
     * speed affects all equally.
     */
    private static List<String> readTimes(SignedClient client, List<Integer> hashes) throws IOException {
        double[][] millis = new double[COLUMNS + 1][PER_COLUMN];
        for (int row = 0; row < PER_COLUMN; row++) {
            for (int column = 0; column <= COLUMNS; column++) {
                int generation = Math.max(0, column * PER_COLUMN - row * Math.min(1, column));
                long start = System.nanoTime();
                byte[] bytes = client.get("/text/" + generation);
                millis[column][row] = (System.nanoTime() - start) / 1e6;
                if (Arrays.hashCode(bytes) != hashes.get(generation)) {
                    throw new BenchmarkException("generation " + generation + " came back changed");
                }
            }
        }
        return Arrays.stream(millis)
                .map(column -> String.format(Locale.ROOT, "%.1f", Median.of(column)))
                .toList();
    }

    private void edit(StringBuilder text) {
        for (int edit = 0; edit < EDITS; edit++) {
            int position = random.nextInt(text.length());
            text.replace(position, position + random.nextInt(60), words(random.nextInt(60)));
        }
    }

    private String words(int bytes) {
        var text = new StringBuilder();
        while (text.length() < bytes) {
            text.append(words.get(random.nextInt(1 + random.nextInt(words.size()))));
        }
        return text.toString();
    }
}
