package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.internal.base.disk.DiskOperation;
import org.onefold.engine.internal.base.disk.PowerCutOutcome;
import org.onefold.engine.internal.base.disk.SimulatedDisk;
import org.onefold.engine.internal.layout.DirectoryLayout;
import org.onefold.engine.job.Progress;

/** How the journal handles combinations of faults that the crash simulation does not cover. */
class JournalFaultTest {
    private static final byte[] CONTENT = Samples.random(1, 1000);

    private final SimulatedDisk disk = new SimulatedDisk();
    private final EngineOptions options = SimulatedStore.options(disk, true);

    @Test
    void aRepairReadsTheCopyWhereTheStoresOwnJournalGivesErrors() {
        storeAndLoseTheCatalog();
        failReadsOf(path -> path.startsWith(new DirectoryLayout(SimulatedStore.DIRECTORY).journal()));

        Repair.run(options, false);

        assertContentIsReadable(options);
    }

    @Test
    void aLogThatGivesErrorsInEveryCopyIsNotTakenToEndThere() {
        storeAndLoseTheCatalog();
        failReadsOf(path -> path.toString().endsWith(".log"));

        assertThatThrownBy(() -> Repair.run(options, false)).hasMessageContaining("Input/output error");

        failReadsOf(path -> false);
        Repair.run(options, false);
        assertContentIsReadable(options);
    }

    @Test
    void emptyLogsLeftByAFullDiskDoNotMakeTheCopiesLookDiverged() {
        try (Engine engine = Engine.open(options)) {
            NamedContents.put(engine, "name", CONTENT);
        }
        List<SimulatedDisk> moments = new ArrayList<>();
        try (Engine engine = Engine.open(options)) {
            disk.decideBy(operation -> operation.kind() == DiskOperation.Kind.CREATE
                            && operation.path().startsWith(SimulatedStore.COPY)
                    ? DiskOperation.Outcome.NO_SPACE
                    : DiskOperation.Outcome.DONE);
            assertThatThrownBy(() -> NamedContents.remove(engine, "name")).isInstanceOf(StoreFullException.class);
            disk.decideBy(operation -> {
                if (operation.kind() == DiskOperation.Kind.SYNC) {
                    moments.add(disk.afterKill());
                }
                return DiskOperation.Outcome.DONE;
            });
            engine.upkeep().scrub(Progress.UNWATCHED);
        }

        for (int seed = 0; seed < 100; seed++) {
            assertContentIsReadable(
                    SimulatedStore.options(moments.get(0).afterPowerCut(PowerCutOutcome.random(seed)), true));
        }
    }

    private void storeAndLoseTheCatalog() {
        try (Engine engine = Engine.open(options)) {
            NamedContents.put(engine, "name", CONTENT);
        }
        disk.destroy(new DirectoryLayout(SimulatedStore.DIRECTORY).lmdb());
    }

    private void failReadsOf(Predicate<Path> paths) {
        disk.decideBy(operation -> operation.kind() == DiskOperation.Kind.READ && paths.test(operation.path())
                ? DiskOperation.Outcome.IO_ERROR
                : DiskOperation.Outcome.DONE);
    }

    private static void assertContentIsReadable(EngineOptions store) {
        try (Engine engine = Engine.open(store)) {
            assertThat(NamedContents.read(engine, "name")).isEqualTo(CONTENT);
        }
    }
}
