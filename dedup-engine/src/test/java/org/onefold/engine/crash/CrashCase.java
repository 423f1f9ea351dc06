package org.onefold.engine.crash;

import org.onefold.engine.internal.base.disk.DiskOperation;
import org.onefold.engine.internal.base.disk.SimulatedDisk;

/**
 * One episode, to be run on a copy of a disk.
 *
 * @param fault how the operation numbered {@code faultAt} fails; with {@code NONE}, the power is cut before each
 *     operation instead
 */
record CrashCase(
        String name, SimulatedDisk disk, ExpectedState expected, Scenario.Episode episode, Fault fault, int faultAt) {
    /** How an operation fails. */
    enum Fault {
        NONE,
        IO_ERROR,
        /** The disk is full for this one operation, so releasing the reserve helps. */
        FULL,
        /** The file system has no free space for any operation until the step has ended. */
        STAYS_FULL;

        boolean appliesTo(DiskOperation.Kind kind) {
            return this == IO_ERROR || (this != NONE && kind.needsSpace());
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
