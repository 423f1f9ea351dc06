package org.onefold.benchmark.space;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.onefold.benchmark.file.JsonFile;
import org.onefold.benchmark.file.Sha256;
import org.onefold.benchmark.space.store.Store;

/** Remembers measurements by the series' content and the tool's version and options. Onefold's are never kept. */
record MeasurementCache(Path directory) {
    Optional<Measurement> find(SpaceRun trial) throws IOException {
        return isKept(trial) && trial.store().tool().isInstalled() ? file(trial).read() : Optional.empty();
    }

    void keep(SpaceRun trial, Measurement measurement) throws IOException {
        if (isKept(trial)) {
            file(trial).write(measurement);
        }
    }

    private static boolean isKept(SpaceRun trial) {
        return trial.store().role() != Store.Role.ONEFOLD;
    }

    private JsonFile<Measurement> file(SpaceRun trial) throws IOException {
        Store store = trial.store();
        String key = Sha256.of(trial.series().contentHash() + "\n" + store.version() + "\n" + store.options());
        String name = "%s-%s-%s.json".formatted(trial.series().name(), store.name(), key.substring(0, 16));
        return new JsonFile<>(directory.resolve(name), Measurement.class);
    }
}
