package org.onefold.benchmark.matching;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.onefold.benchmark.client.SignedClient;
import org.onefold.benchmark.markdown.MarkdownTable;
import org.onefold.benchmark.markdown.Median;
import org.onefold.benchmark.onefold.BenchmarkStore;
import org.onefold.benchmark.onefold.OnefoldServer;

/** Measures the overhead of storing random data, and the space that a shifted copy of it adds. */
final class RandomData {
    private static final int FILE_BYTES = 400_000_000;
    private static final int OBJECT_BYTES = 64 << 20;
    private static final int WARM_UP_ROUNDS = 6;
    private static final int ROUNDS = 21;

    private RandomData() {}

    /** Uploads with {@code aws s3 cp}, and measures the data directory after each clean stop. */
    static void measureSpace(BenchmarkStore store, MarkdownTable table) throws IOException {
        byte[] bytes = new byte[FILE_BYTES];
        new SplittableRandom(1).nextBytes(bytes);
        Path file = Files.write(store.directory().resolve("file"), bytes);
        try (OnefoldServer server = store.start()) {
            server.aws().makeBucket("s3://random");
            server.aws().upload(file, "s3://random/first");
        }
        long first = store.bytes();
        Files.write(Files.write(file, new byte[13]), bytes, StandardOpenOption.APPEND);
        try (OnefoldServer server = store.start()) {
            server.aws().upload(file, "s3://random/shifted");
        }
        table.add("on disk above its own size", List.of(percent(first - FILE_BYTES)));
        table.add("added by a copy with 13 bytes in front", List.of(percent(store.bytes() - first)));
    }

    /**
     * Sends the same objects to two servers alternately, so that changes in the machine's speed affect both equally.
     */
    static void measureSpeed(BenchmarkStore matching, BenchmarkStore plain, MarkdownTable table) throws IOException {
        var random = new SplittableRandom(2);
        byte[] bytes = new byte[OBJECT_BYTES];
        double[][] speeds = new double[2][ROUNDS];
        try (OnefoldServer on = matching.start();
                OnefoldServer off = plain.start()) {
            List<SignedClient> clients = List.of(on.client(), off.client());
            for (SignedClient client : clients) {
                client.put("/random", new byte[0]);
            }
            for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
                random.nextBytes(bytes);
                for (int turn = 0; turn < 2; turn++) {
                    int which = Math.floorMod(round + turn, 2);
                    long start = System.nanoTime();
                    clients.get(which).put("/random/" + round, bytes);
                    speeds[which][Math.max(0, round)] = OBJECT_BYTES * 1e3 / (System.nanoTime() - start);
                }
            }
        }
        double on = Median.of(speeds[0]);
        double off = Median.of(speeds[1]);
        table.add("one PUT stream, MB/s", List.of(String.format(Locale.ROOT, "%.0f", on)));
        table.add("the same with `--no-matching`, MB/s", List.of(String.format(Locale.ROOT, "%.0f", off)));
        table.add("the first as a share of the second", List.of(String.format(Locale.ROOT, "%.2f", on / off)));
    }

    private static String percent(long bytes) {
        return String.format(Locale.ROOT, "%.2f%%", 100.0 * bytes / FILE_BYTES);
    }
}
