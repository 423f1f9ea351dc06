package org.onefold.benchmark.space.store;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.onefold.benchmark.markdown.Median;
import org.onefold.benchmark.onefold.BenchmarkStore;
import org.onefold.benchmark.onefold.OnefoldServer;
import org.onefold.benchmark.onefold.PlainGet;
import org.onefold.benchmark.process.BenchmarkException;
import org.onefold.benchmark.space.series.SeriesFile;

/** One bucket in a new data directory, which is counted after a clean stop. */
final class OnefoldRepository implements Repository {
    private static final String BUCKET = "s3://series";
    private static final int TIMED_READS = 5;

    private final BenchmarkStore store;
    private OnefoldServer server;
    private List<String> warmUpObjects = List.of();
    private long seriesPackBytes;

    private OnefoldRepository(Path jar, Path directory) throws IOException {
        store = new BenchmarkStore(jar, directory, Map.of());
        server = store.start();
    }

    static OnefoldRepository create(Path jar, Path directory) throws IOException {
        OnefoldRepository repository = new OnefoldRepository(jar, directory);
        try {
            repository.server.aws().makeBucket(BUCKET);
            return repository;
        } catch (IOException e) {
            repository.close();
            throw e;
        }
    }

    @Override
    public void add(SeriesFile file) throws IOException {
        server.aws().upload(file.path(), url(file.path()));
    }

    @Override
    public long finish() throws IOException {
        server.close();
        seriesPackBytes = store.packBytes();
        return store.bytes();
    }

    @Override
    public void openForReading() throws IOException {
        server.close();
        server = store.start();
    }

    @Override
    public void extract(SeriesFile file, Path target) throws IOException {
        server.aws().download(url(file.path()), target);
    }

    /**
     * Times plain GETs, because starting {@code aws} takes longer than reading a small file, and takes their median. Before
     * each it reads unrelated deltas, whose bases push all others out of the server's cache.
     */
    @Override
    public OptionalDouble readSpeed(SeriesFile file) throws IOException {
        if (warmUpObjects.isEmpty()) {
            warmUpObjects = uploadWarmUpObjects();
        }
        URI unrelated = server.aws().presign(warmUpObjects.get(warmUpObjects.size() - 1));
        URI address = server.aws().presign(url(file.path()));
        double[] speeds = new double[TIMED_READS];
        for (int read = 0; read < TIMED_READS; read++) {
            PlainGet.discard(unrelated);
            speeds[read] = timedRead(address, file);
        }
        return OptionalDouble.of(Median.of(speeds));
    }

    private static double timedRead(URI address, SeriesFile file) throws IOException {
        long start = System.nanoTime();
        long bytes = PlainGet.discard(address);
        double seconds = (System.nanoTime() - start) / 1e9;
        if (bytes != file.bytes()) {
            throw new BenchmarkException(
                    "Onefold sent %d of the %d bytes of %s".formatted(bytes, file.bytes(), file.name()));
        }
        return bytes / seconds;
    }

    @Override
    public Optional<ReclaimMeasurement> measureReclaim(SeriesFile newest, Check newestReadsBack) throws IOException {
        server.aws().emptyExcept(BUCKET, newest.name());
        long start = System.nanoTime();
        server.admin().reclaim();
        double seconds = (System.nanoTime() - start) / 1e9;
        server.close();
        long newestBytes = store.packBytes();
        openForReading();
        newestReadsBack.run();
        server.aws().empty(BUCKET);
        server.admin().reclaim();
        server.close();
        return Optional.of(new ReclaimMeasurement(
                seriesPackBytes, newestBytes, freshPackBytes(newest), store.packBytes(), seconds));
    }

    private long freshPackBytes(SeriesFile file) throws IOException {
        try (OnefoldRepository fresh =
                create(store.jar(), Files.createDirectory(store.directory().resolve("fresh")))) {
            fresh.add(file);
            fresh.finish();
            return fresh.store.packBytes();
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private List<String> uploadWarmUpObjects() throws IOException {
        List<String> objects = new ArrayList<>();
        for (Path file : WarmUpFiles.write(store.directory())) {
            server.aws().upload(file, url(file));
            objects.add(url(file));
        }
        return objects;
    }

    private static String url(Path file) {
        return BUCKET + "/" + file.getFileName();
    }
}
