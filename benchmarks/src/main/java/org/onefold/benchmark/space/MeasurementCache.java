package org.onefold.benchmark.space;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.onefold.benchmark.file.JsonFile;
import org.onefold.benchmark.file.Sha256;
import org.onefold.benchmark.space.store.Store;

/**
 * Caches measurements by the series' content and the tool's version and options. Onefold's results are never cached.
 */
record MeasurementCache(Path directory) {
    Optional<Measurement> find(SpaceRun spaceRun) throws IOException {
        return isCacheable(spaceRun) && spaceRun.store().tool().isInstalled()
                ? file(spaceRun).read()
                : Optional.empty();
    }

    void save(SpaceRun spaceRun, Measurement measurement) throws IOException {
        if (isCacheable(spaceRun)) {
            file(spaceRun).write(measurement);
        }
    }

    private static boolean isCacheable(SpaceRun spaceRun) {
        return spaceRun.store().role() != Store.Role.ONEFOLD;
    }

    private JsonFile<Measurement> file(SpaceRun spaceRun) throws IOException {
        Store store = spaceRun.store();
        String key = Sha256.of(spaceRun.series().contentHash() + "\n" + store.version() + "\n" + store.options());
        String name = "%s-%s-%s.json".formatted(spaceRun.series().name(), store.name(), key.substring(0, 16));
        return new JsonFile<>(directory.resolve(name), Measurement.class);
    }
}
