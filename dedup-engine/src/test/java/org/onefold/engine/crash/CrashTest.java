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
 * Plays a store's {@link Scenario} on a {@link SimulatedDisk}, and breaks it off at every operation that writes. From what
 * is left, a plain start, a repair without the catalog and a repair from the second copy alone must each give exactly
 * what was acknowledged, and then take the same bytes again.
 *
 * <p>LMDB does its I/O natively, where no {@link Disk} sees it. So the catalog here is a {@link MemoryCatalog}, which
 * passes the same contract and promises what LMDB does: a commit is one of the numbered operations, atomic and durable,
 * and one that fails may or may not have happened. That LMDB keeps this promise is taken on trust; the repairs show that
 * the store outlives its breaking it. The index, LMDB's other file, is lost at every start.
 *
 * <p>A power cut keeps nothing that was unsynced, everything, only the newest change, all but that, or random torn
 * pieces. To stay short, failed operations and restarts draw one of these at each point, and second crashes
 * follow only the first ones that leave something unsynced or half done, once for each place in the code.
 * {@code -Dcrash.exhaustive} leaves nothing out, and {@code -Dcrash.seed} changes what is drawn.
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

    /** The sites come from the stack, so a new sync fails here until the story shows why it is needed. */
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
    void theStoryDropsFoldsCompactsAndRecompresses() {
        var client = new ScenarioClient(new SimulatedDisk(), Scenario.beginning(false));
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
