package org.onefold.engine.internal.base.disk;

import java.nio.file.Path;

/** Something that a {@link SimulatedDisk} is about to do. */
public record DiskOperation(Kind kind, Path path) {
    /** The kind of operation. A commit is a transaction of a {@link MemoryCatalog}. */
    public enum Kind {
        CREATE,
        APPEND,
        COMMIT,
        RENAME,
        TRUNCATE,
        DELETE,
        SYNC,
        READ;

        public boolean needsSpace() {
            return this == CREATE || this == APPEND || this == COMMIT || this == RENAME;
        }
    }

    /** The outcome that a test chooses for an operation. */
    public enum Outcome {
        DONE,
        /** For a sync: it claims success and does nothing. */
        SKIPPED,
        IO_ERROR,
        NO_SPACE
    }
}
