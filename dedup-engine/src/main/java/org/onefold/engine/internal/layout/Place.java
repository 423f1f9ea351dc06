package org.onefold.engine.internal.layout;

import java.nio.file.Path;

/** Where a site is to be found. */
public sealed interface Place {
    /** On a disk of this machine. */
    record Directory(Path path) implements Place {
        @Override
        public String toString() {
            return path.toString();
        }
    }

    /** On another machine. */
    record Elsewhere(Site.Remote remote) implements Place {
        @Override
        public String toString() {
            return remote.toString();
        }
    }
}
