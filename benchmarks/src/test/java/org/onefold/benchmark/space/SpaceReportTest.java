package org.onefold.benchmark.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.onefold.benchmark.space.series.Series;
import org.onefold.benchmark.space.series.SeriesFile;
import org.onefold.benchmark.space.store.ReclaimMeasurement;
import org.onefold.benchmark.space.store.Store;

class SpaceReportTest {
    private static final SpaceReport REPORT = new SpaceReport(
            List.of(series("small", 237_000_000), series("large", 4_094_000_000L)),
            List.of(
                    row("borg", Store.Role.PEER, Map.of("small", stored(30_000_000))),
                    row("zpaq", Store.Role.PEER, Map.of("small", stored(20_000_000))),
                    row(
                            "onefold",
                            Store.Role.ONEFOLD,
                            Map.of(
                                    "small",
                                    new Measurement(
                                            8_600_000,
                                            3,
                                            4,
                                            new Measurement.ReadSpeeds(400e6, 75.5e6),
                                            new ReclaimMeasurement(8_000_000, 5_500_000, 5_000_000, 1024, 2)),
                                    "large",
                                    stored(248_000_000))),
                    row("chain", Store.Role.REFERENCE, Map.of("small", stored(5_100_000)))));

    @Test
    void comparesOnefoldWithTheBestPeerAndNotWithTheReference() {
        assertThat(REPORT.spaceTable()).isEqualTo("""
                | MB on disk                                | small | large |
                | ----------------------------------------- | ----: | ----: |
                | uploaded                                  |   237 | 4,094 |
                | borg                                      |  30.0 |     - |
                | zpaq                                      |  20.0 |     - |
                | **Onefold**                               |   8.6 |   248 |
                | **Onefold's share of the best peer**      | 0.430 |     - |
                | chain (not a peer: cannot seek or delete) |   5.1 |     - |
                """);
    }

    @Test
    void showsTimesAndReadSpeeds() {
        assertThat(REPORT.timeTable()).contains(" 3.0 / 4.0 |", "| 400 / 75.5 |");
    }

    @Test
    void comparesWhatDeletesLeaveWithAFreshStore() {
        assertThat(REPORT.reclaimTable()).isEqualTo("""
                | Onefold's packs after deletes and a reclaim | small | large |
                | ------------------------------------------- | ----: | ----: |
                | all files, MB                               |   8.0 |     - |
                | all but the newest deleted, MB              |   5.5 |     - |
                | a fresh store of the newest, MB             |   5.0 |     - |
                | **as a multiple of the fresh store**        | 1.100 |     - |
                | seconds for that reclaim                    |   2.0 |     - |
                | everything deleted, bytes                   | 1,024 |     - |
                """);
    }

    private static Series series(String name, long bytes) {
        return new Series(name, "a test", List.of(new SeriesFile(Path.of(name), bytes, "")));
    }

    private static StoreResults row(String name, Store.Role role, Map<String, Measurement> bySeries) {
        return new StoreResults(name, role, "", bySeries);
    }

    private static Measurement stored(long bytes) {
        return new Measurement(bytes, 1, 2, null, null);
    }
}
