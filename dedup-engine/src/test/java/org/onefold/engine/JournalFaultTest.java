package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.internal.base.disk.Luck;
import org.onefold.engine.internal.base.disk.Operation;
import org.onefold.engine.internal.base.disk.SimulatedDisk;
import org.onefold.engine.internal.layout.Layout;
import org.onefold.engine.job.Progress;

/** What the journal makes of faults that the crash simulation does not combine. */
class JournalFaultTest {
    private static final byte[] CONTENT = Samples.random(1, 1000);

    private final SimulatedDisk disk = new SimulatedDisk();
    private final EngineOptions options = SimulatedStore.options(disk, true);

    @Test
    void aRepairReadsTheCopyWhereTheStoresOwnJournalGivesErrors() {
        storeAndLoseTheCatalog();
        failReadsOf(path -> path.startsWith(new Layout(SimulatedStore.DIRECTORY).journal()));

        Repair.run(options, false);

        assertHoldsTheContent(options);
    }

    @Test
    void aLogThatGivesErrorsInEveryCopyIsNotTakenToEndThere() {
        storeAndLoseTheCatalog();
        failReadsOf(path -> path.toString().endsWith(".log"));

        assertThatThrownBy(() -> Repair.run(options, false)).hasMessageContaining("Input/output error");

        failReadsOf(path -> false);
        Repair.run(options, false);
        assertHoldsTheContent(options);
    }

    @Test
    void aCopyIsNotTakenToHavePartedForLogsThatAFullDiskLeftEmpty() {
        try (Engine engine = Engine.open(options)) {
            Names.put(engine, "name", CONTENT);
        }
        List<SimulatedDisk> moments = new ArrayList<>();
        try (Engine engine = Engine.open(options)) {
            disk.decideBy(operation -> operation.kind() == Operation.Kind.CREATE
                            && operation.path().startsWith(SimulatedStore.COPY)
                    ? Operation.Outcome.NO_ROOM
                    : Operation.Outcome.DONE);
            assertThatThrownBy(() -> Names.remove(engine, "name")).isInstanceOf(StoreFullException.class);
            disk.decideBy(operation -> {
                if (operation.kind() == Operation.Kind.SYNC) {
                    moments.add(disk.afterKill());
                }
                return Operation.Outcome.DONE;
            });
            engine.upkeep().scrub(Progress.UNWATCHED);
        }

        for (int seed = 0; seed < 100; seed++) {
            assertHoldsTheContent(SimulatedStore.options(moments.get(0).afterPowerCut(Luck.random(seed)), true));
        }
    }

    private void storeAndLoseTheCatalog() {
        try (Engine engine = Engine.open(options)) {
            Names.put(engine, "name", CONTENT);
        }
        disk.lose(new Layout(SimulatedStore.DIRECTORY).lmdb());
    }

    private void failReadsOf(Predicate<Path> paths) {
        disk.decideBy(operation -> operation.kind() == Operation.Kind.READ && paths.test(operation.path())
                ? Operation.Outcome.IO_ERROR
                : Operation.Outcome.DONE);
    }

    private static void assertHoldsTheContent(EngineOptions store) {
        try (Engine engine = Engine.open(store)) {
            assertThat(Names.read(engine, "name")).isEqualTo(CONTENT);
        }
    }
}
