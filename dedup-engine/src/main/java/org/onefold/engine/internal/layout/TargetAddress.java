package org.onefold.engine.internal.layout;

import java.nio.file.Path;

/** Where a site is to be found. */
public sealed interface TargetAddress {
    /** On a disk of this machine. */
    record Directory(Path path) implements TargetAddress {
        @Override
        public String toString() {
            return path.toString();
        }
    }

    /** On another machine. */
    record Remote(StorageTarget.Remote remote) implements TargetAddress {
        @Override
        public String toString() {
            return remote.toString();
        }
    }
}
