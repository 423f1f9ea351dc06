package org.onefold.engine.crash;

import org.onefold.engine.internal.base.disk.DiskOperation;
import org.onefold.engine.internal.base.disk.SimulatedDisk;

/**
 * One episode, played on a copy of a disk.
 *
 * @param fault what becomes of the operation {@code faultAt}; with none, the power is cut before each operation instead
 */
record CrashCase(
        String name, SimulatedDisk disk, ExpectedState expected, Scenario.Episode episode, Fault fault, int faultAt) {
    /** How an operation fails. */
    enum Fault {
        NONE,
        IO_ERROR,
        /** Giving up the reserve helps. */
        FULL,
        /** Its file system has no room for anything until the step has ended. */
        STAYS_FULL;

        boolean canStrike(DiskOperation.Kind kind) {
            return this == IO_ERROR || (this != NONE && kind.takesRoom());
        }
    }

    CrashCase failing(Fault how, int number, DiskOperation operation) {
        return new CrashCase(
                name + ", " + how + " at " + number + " " + operation, disk, expected, episode, how, number);
    }

    @Override
    public String toString() {
        return name;
    }
}
