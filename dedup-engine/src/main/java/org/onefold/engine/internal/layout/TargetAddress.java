package org.onefold.engine.internal.layout;

import java.nio.file.Path;

/** The address of a storage target. */
public sealed interface TargetAddress {
    /** A directory on this machine. */
    record Directory(Path path) implements TargetAddress {
        @Override
        public String toString() {
            return path.toString();
        }
    }

    /** A target on another machine, such as an S3 bucket. */
    record Remote(StorageTarget.Remote remote) implements TargetAddress {
        @Override
        public String toString() {
            return remote.toString();
        }
    }
}
