package org.onefold.benchmark.space;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.onefold.benchmark.file.ScratchDirectory;
import org.onefold.benchmark.file.Sha256;
import org.onefold.benchmark.process.BenchmarkException;
import org.onefold.benchmark.space.series.Series;
import org.onefold.benchmark.space.series.SeriesFile;
import org.onefold.benchmark.space.store.ReclaimMeasurement;
import org.onefold.benchmark.space.store.Repository;
import org.onefold.benchmark.space.store.Store;

/** Stores a series in an empty store, counts the bytes, reads everything back, and deletes it. */
record SpaceRun(Series series, Store store) {
    Measurement run(Path scratch) throws IOException {
        try (ScratchDirectory directory = ScratchDirectory.under(scratch, store.name());
                Repository repository = store.create(directory.path())) {
            long start = System.nanoTime();
            for (SeriesFile file : series.files()) {
                repository.add(file);
            }
            long storedBytes = repository.finish();
            double storeSeconds = secondsSince(start);

            repository.openForReading();
            double readSeconds = 0;
            for (SeriesFile file : series.files()) {
                readSeconds += readBack(repository, file, scratch);
            }
            Measurement.ReadSpeeds speeds = readSpeeds(repository);
            Optional<ReclaimMeasurement> reclaim =
                    repository.measureReclaim(newest(), () -> readBack(repository, newest(), scratch));
            return new Measurement(storedBytes, storeSeconds, readSeconds, speeds, reclaim.orElse(null));
        }
    }

    /** Returns the seconds that the store took; the comparison is not timed. */
    private double readBack(Repository repository, SeriesFile file, Path scratch) throws IOException {
        try (ScratchDirectory directory = ScratchDirectory.under(scratch, "extracted")) {
            Path copy = directory.resolve(file.name());
            long start = System.nanoTime();
            repository.extract(file, copy);
            double seconds = secondsSince(start);
            if (!Sha256.of(copy).equals(file.sha256())) {
                throw new BenchmarkException(store.name() + " gave back wrong bytes for " + file.path());
            }
            return seconds;
        }
    }

    private Measurement.@Nullable ReadSpeeds readSpeeds(Repository repository) throws IOException {
        OptionalDouble first = repository.readSpeed(series.files().get(0));
        OptionalDouble last = repository.readSpeed(newest());
        return first.isPresent() && last.isPresent()
                ? new Measurement.ReadSpeeds(first.getAsDouble(), last.getAsDouble())
                : null;
    }

    private SeriesFile newest() {
        return series.files().get(series.files().size() - 1);
    }

    private static double secondsSince(long startNanos) {
        return (System.nanoTime() - startNanos) / 1e9;
    }
}
