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
import org.onefold.engine.internal.base.disk.Operation;
import org.onefold.engine.internal.base.disk.SimulatedDisk;

/** Plays a trial, and keeps the disk as it was at each moment at which the power might be cut. */
final class Play {
    final List<Operation> operations = new ArrayList<>();
    final List<Moment> moments = new ArrayList<>();

    /** Every sync's call sites, and whether any sync from there had something to write. */
    final Map<String, Boolean> syncSites = new HashMap<>();

    private final Trial trial;
    private final String skippedSite;
    private final SimulatedDisk disk;
    private final Client client;
    private boolean struck;
    private Path fullFileSystem;

    /** Syncs from {@code skippedSite} do nothing. It may be null. */
    Play(Trial trial, String skippedSite) {
        this.trial = trial;
        this.skippedSite = skippedSite;
        this.disk = trial.disk().afterKill();
        this.client = new Client(disk, trial.promise());
        disk.decideBy(this::decide);
        try {
            trial.episode().steps().forEach(this::take);
            keepMoment("at the end", null, List.of());
        } catch (RuntimeException | AssertionError e) {
            throw new AssertionError(trial + ": " + e.getMessage(), e);
        } finally {
            disk.decideBy(operation -> Operation.Outcome.DONE);
            client.stop();
        }
    }

    Moment end() {
        return moments.get(moments.size() - 1);
    }

    private void take(Consumer<Client> step) {
        try {
            step.accept(client);
        } catch (StoreException e) {
            if (!struck || (trial.fault() != Trial.Fault.IO_ERROR && !(e instanceof StoreFullException))) {
                throw e;
            }
            keepMoment("after the failure", null, List.of());
            fullFileSystem = null;
            client.carryOn();
            step.accept(client);
        }
        struck = false;
        fullFileSystem = null;
    }

    private Operation.Outcome decide(Operation operation) {
        if (operation.kind() == Operation.Kind.READ) {
            return Operation.Outcome.DONE;
        }
        int number = operations.size();
        operations.add(operation);
        if (trial.fault() == Trial.Fault.NONE) {
            keepMoment("before " + number + " " + operation, operation, CallSites.innermost());
        } else if (number == trial.faultAt()) {
            assertThat(trial.fault().canStrike(operation.kind()))
                    .as("each play has the same operations")
                    .isTrue();
            struck = true;
            fullFileSystem =
                    trial.fault() == Trial.Fault.STAYS_FULL ? operation.path().getName(0) : null;
            return trial.fault() == Trial.Fault.IO_ERROR ? Operation.Outcome.IO_ERROR : Operation.Outcome.NO_ROOM;
        }
        if (operation.kind() == Operation.Kind.SYNC) {
            List<String> sites = CallSites.ofSync();
            sites.forEach(site -> syncSites.merge(site, disk.isDirty(operation.path()), Boolean::logicalOr));
            return sites.contains(skippedSite) ? Operation.Outcome.SKIPPED : Operation.Outcome.DONE;
        }
        return operation.kind().takesRoom() && operation.path().getName(0).equals(fullFileSystem)
                ? Operation.Outcome.NO_ROOM
                : Operation.Outcome.DONE;
    }

    private void keepMoment(String when, Operation next, List<String> stack) {
        moments.add(new Moment(trial + ", " + when, next, stack, disk.afterKill(), client.promise()));
    }

    /** The disk and the promise at one moment, and the operation that was to come, if any, with its stack. */
    record Moment(String name, Operation next, List<String> stack, SimulatedDisk disk, Promise promise) {
        boolean isBefore(Operation.Kind kind) {
            return next != null && next.kind() == kind;
        }
    }
}
