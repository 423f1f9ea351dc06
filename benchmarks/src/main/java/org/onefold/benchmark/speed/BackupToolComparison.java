package org.onefold.benchmark.speed;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.onefold.benchmark.client.LargeObject;
import org.onefold.benchmark.file.Checkout;
import org.onefold.benchmark.file.ScratchDirectory;
import org.onefold.benchmark.markdown.MarkdownTable;
import org.onefold.benchmark.markdown.Median;
import org.onefold.benchmark.onefold.BenchmarkStore;
import org.onefold.benchmark.onefold.OnefoldServer;
import org.onefold.benchmark.process.BenchmarkException;
import org.onefold.benchmark.space.series.Series;
import org.onefold.benchmark.space.series.SeriesFile;
import org.onefold.benchmark.space.store.Repository;
import org.onefold.benchmark.space.store.Store;

/** Times storing a series and restoring it to files, with Onefold, borg and restic. */
record BackupToolComparison(Series series, Path scratch) {
    private static final Set<String> PEERS = Set.of("borg", "restic");

    private static final int WARM_UP_BYTES = 400 << 20;

    MarkdownTable run(int rounds) throws IOException {
        Map<String, double[][]> seconds = new LinkedHashMap<>();
        for (int round = 0; round < rounds; round++) {
            try (var directory = ScratchDirectory.under(scratch, "onefold");
                    OnefoldServer server = new BenchmarkStore(Checkout.JAR, directory.path(), Map.of()).start()) {
                server.client().put("/series", new byte[0]);
                warmUp(server);
                Function<SeriesFile, LargeObject> object =
                        file -> new LargeObject(server.client(), "/series/" + file.name());
                storeAndRestore(
                        seconds.computeIfAbsent("Onefold", first -> new double[2][rounds]),
                        round,
                        file -> object.apply(file).put(file.path()),
                        file -> object.apply(file).get(file.bytes(), restoredFile(file)));
            }
            for (Store peer : Store.all(Checkout.JAR).stream()
                    .filter(store -> PEERS.contains(store.name()))
                    .toList()) {
                try (var directory = ScratchDirectory.under(scratch, peer.name());
                        Repository repository = peer.create(directory.path())) {
                    storeAndRestore(
                            seconds.computeIfAbsent(peer.name(), first -> new double[2][rounds]),
                            round,
                            repository::add,
                            file -> repository.extract(file, restoredFile(file)));
                }
            }
        }
        var table = new MarkdownTable(series.name() + ", MB/s", List.of("stored", "restored"));
        seconds.forEach((name, phases) -> table.add(
                name,
                Arrays.stream(phases)
                        .map(phase -> "%.0f".formatted(series.bytes() / 1e6 / Median.of(phase)))
                        .toList()));
        return table;
    }

    /**
     * Warms the server up with the start of each file, in a separate domain so that the timed uploads find no
     * duplicates.
     */
    private void warmUp(OnefoldServer server) throws IOException {
        server.client().put("/warm", new byte[0]);
        server.admin().send("PATCH", "buckets/warm", "{\"domain\":\"warm\"}");
        for (SeriesFile file : series.files()) {
            try (InputStream in = Files.newInputStream(file.path())) {
                ByteBuffer start = ByteBuffer.wrap(in.readNBytes(WARM_UP_BYTES));
                var object = new LargeObject(server.client(), "/warm/" + file.name());
                object.put(start);
                object.get(start);
            }
        }
    }

    private void storeAndRestore(double[][] seconds, int round, Step store, Step restore) throws IOException {
        for (SeriesFile file : series.files()) {
            seconds[0][round] += timed(store, file);
        }
        for (SeriesFile file : series.files()) {
            seconds[1][round] += timed(restore, file);
            if (Files.mismatch(restoredFile(file), file.path()) >= 0) {
                throw new BenchmarkException(file.name() + " came back changed");
            }
            Files.delete(restoredFile(file));
        }
    }

    private static double timed(Step step, SeriesFile file) throws IOException {
        // Read the file first, so that every tool finds it in the page cache.
        try (InputStream in = Files.newInputStream(file.path())) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        Workload.syncDisks();
        long start = System.nanoTime();
        step.run(file);
        return (System.nanoTime() - start) / 1e9;
    }

    private Path restoredFile(SeriesFile file) throws IOException {
        return Files.createDirectories(scratch.resolve("back")).resolve(file.name());
    }

    private interface Step {
        void run(SeriesFile file) throws IOException;
    }
}
