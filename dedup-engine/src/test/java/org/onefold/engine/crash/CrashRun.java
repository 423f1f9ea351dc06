package org.onefold.engine.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.internal.base.disk.DiskOperation;
import org.onefold.engine.internal.base.disk.SimulatedDisk;

/** Runs a {@link CrashCase}, and saves the disk's state at each point at which the power might be cut. */
final class CrashRun {
    final List<DiskOperation> operations = new ArrayList<>();
    final List<CrashPoint> crashPoints = new ArrayList<>();

    /** Every sync's call sites, and whether any sync from there had something to write. */
    final Map<String, Boolean> syncSites = new HashMap<>();

    private final CrashCase crashCase;
    private final String skippedSite;
    private final SimulatedDisk disk;
    private final ScenarioClient client;
    private boolean faultInjected;
    private Path fullFileSystem;

    /** Runs the case. Syncs from the call site {@code skippedSite}, which may be null, do nothing. */
    CrashRun(CrashCase crashCase, String skippedSite) {
        this.crashCase = crashCase;
        this.skippedSite = skippedSite;
        this.disk = crashCase.disk().afterKill();
        this.client = new ScenarioClient(disk, crashCase.expected());
        disk.decideBy(this::decide);
        try {
            crashCase.episode().steps().forEach(this::runStep);
            saveCrashPoint("at the end", null, List.of());
        } catch (RuntimeException | AssertionError e) {
            throw new AssertionError(crashCase + ": " + e.getMessage(), e);
        } finally {
            disk.decideBy(operation -> DiskOperation.Outcome.DONE);
            client.stop();
        }
    }

    CrashPoint end() {
        return crashPoints.get(crashPoints.size() - 1);
    }

    private void runStep(Consumer<ScenarioClient> step) {
        try {
            step.accept(client);
        } catch (StoreException e) {
            if (!faultInjected
                    || (crashCase.fault() != CrashCase.Fault.IO_ERROR && !(e instanceof StoreFullException))) {
                throw e;
            }
            saveCrashPoint("after the failure", null, List.of());
            fullFileSystem = null;
            client.restartIfStopped();
            step.accept(client);
        }
        faultInjected = false;
        fullFileSystem = null;
    }

    private DiskOperation.Outcome decide(DiskOperation operation) {
        if (operation.kind() == DiskOperation.Kind.READ) {
            return DiskOperation.Outcome.DONE;
        }
        int number = operations.size();
        operations.add(operation);
        if (crashCase.fault() == CrashCase.Fault.NONE) {
            saveCrashPoint("before " + number + " " + operation, operation, CallSites.innermost());
        } else if (number == crashCase.faultAt()) {
            assertThat(crashCase.fault().appliesTo(operation.kind()))
                    .as("each play has the same operations")
                    .isTrue();
            faultInjected = true;
            fullFileSystem = crashCase.fault() == CrashCase.Fault.STAYS_FULL
                    ? operation.path().getName(0)
                    : null;
            return crashCase.fault() == CrashCase.Fault.IO_ERROR
                    ? DiskOperation.Outcome.IO_ERROR
                    : DiskOperation.Outcome.NO_SPACE;
        }
        if (operation.kind() == DiskOperation.Kind.SYNC) {
            List<String> targets = CallSites.ofSync();
            targets.forEach(target -> syncSites.merge(target, disk.isDirty(operation.path()), Boolean::logicalOr));
            return targets.contains(skippedSite) ? DiskOperation.Outcome.SKIPPED : DiskOperation.Outcome.DONE;
        }
        return operation.kind().needsSpace() && operation.path().getName(0).equals(fullFileSystem)
                ? DiskOperation.Outcome.NO_SPACE
                : DiskOperation.Outcome.DONE;
    }

    private void saveCrashPoint(String when, DiskOperation next, List<String> stack) {
        crashPoints.add(new CrashPoint(crashCase + ", " + when, next, stack, disk.afterKill(), client.expected()));
    }

    /** The disk and the expected state at one point, with the next operation, if any, and its call stack. */
    record CrashPoint(String name, DiskOperation next, List<String> stack, SimulatedDisk disk, ExpectedState expected) {
        boolean isBefore(DiskOperation.Kind kind) {
            return next != null && next.kind() == kind;
        }
    }
}
