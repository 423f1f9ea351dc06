package org.onefold.engine.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.onefold.engine.internal.base.disk.SimulatedDisk;

/**
 * Runs a {@link Scenario} on a {@link SimulatedDisk}, and interrupts it at every operation that writes. After each
 * crash, a plain start, a repair without the catalog and a repair from the second copy alone must each restore exactly
 * what was acknowledged, and then accept the same bytes again.
 *
 * <p>LMDB does its I/O natively, where no {@link Disk} sees it. So the catalog here is a {@link MemoryCatalog}, which
 * passes the same contract and gives LMDB's guarantees: a commit is one of the numbered operations, is atomic and
 * durable, and may or may not have happened if it fails. This test assumes that LMDB keeps those guarantees; the
 * repairs show that the store survives even if it does not. The index, LMDB's other file, is lost at every start.
 *
 * <p>Of the unsynced changes, a power cut keeps none, all, only the newest, all but the newest, or random torn parts.
 * To keep the test short, failed operations and restarts use one random outcome at each point. A second crash follows
 * only a first crash that leaves something unsynced or half done, once for each place in the code.
 * {@code -Dcrash.exhaustive} runs every combination, and {@code -Dcrash.seed} changes the random choices.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.MethodName.class)
class CrashTest {
    private final CrashSimulation simulation = new CrashSimulation();

    @Test
    void aPowerCutAtAnyOperationLosesNothing() {
        simulation.check(simulation.crashes);
    }

    @Test
    void anErrorOrAFullDiskAtAnyOperationLosesNothing() {
        simulation.check(simulation.faults);
    }

    @Test
    void aSecondCrashDuringTheRestartLosesNothing() {
        simulation.check(simulation.restarts);
    }

    /** The call sites come from the stack, so a new sync fails here until the scenario shows why it is needed. */
    @TestFactory
    Stream<DynamicTest> skippingAnyOneSyncIsNoticed() {
        SortedMap<String, List<CrashCase>> targets = simulation.syncSites();
        assertThat(targets).isNotEmpty();
        return targets.entrySet().stream()
                .map(target -> DynamicTest.dynamicTest(target.getKey(), () -> {
                    assertThatThrownBy(
                                    () -> CrashSimulation.checkWithout(target.getKey(), target.getValue()),
                                    "without the sync at %s",
                                    target.getKey())
                            .hasMessageContaining("a power cut that keeps");
                }));
    }

    @Test
    void theScenarioDropsFoldsCompactsAndRecompresses() {
        var client = new ScenarioClient(new SimulatedDisk(), Scenario.initialState(false));
        for (Scenario.Episode episode : Scenario.episodes(false)) {
            episode.steps().forEach(step -> step.accept(client));
            client.stop();
        }

        assertThat(client.recompressedSegments).isPositive();
        assertThat(client.reports)
                .anyMatch(report -> report.droppedPacks() > 0)
                .anyMatch(report -> report.foldedSegments() > 0)
                .anyMatch(report -> report.compactedPacks() > 0);
    }
}
