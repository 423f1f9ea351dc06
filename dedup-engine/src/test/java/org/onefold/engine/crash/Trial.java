package org.onefold.engine.crash;

import org.onefold.engine.internal.base.disk.Operation;
import org.onefold.engine.internal.base.disk.SimulatedDisk;

/**
 * One episode, played on a copy of a disk.
 *
 * @param fault what becomes of the operation {@code faultAt}; with none, the power is cut before each operation instead
 */
record Trial(String name, SimulatedDisk disk, Promise promise, Story.Episode episode, Fault fault, int faultAt) {
    /** How an operation fails. */
    enum Fault {
        NONE,
        IO_ERROR,
        /** Giving up the reserve helps. */
        FULL,
        /** Its file system has no room for anything until the step has ended. */
        STAYS_FULL;

        boolean canStrike(Operation.Kind kind) {
            return this == IO_ERROR || (this != NONE && kind.takesRoom());
        }
    }

    Trial failing(Fault how, int number, Operation operation) {
        return new Trial(name + ", " + how + " at " + number + " " + operation, disk, promise, episode, how, number);
    }

    @Override
    public String toString() {
        return name;
    }
}
