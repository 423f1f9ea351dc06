package org.onefold.engine;

import java.util.Locale;
import org.onefold.engine.internal.Internal;

/**
 * A condition of a running store that an operator should act on.
 *
 * @param summary what is wrong, without any path, so that anyone may see it
 * @param detail what is wrong, where, and what to do
 */
@Internal
public record Problem(Kind kind, String summary, String detail) {
    /** How much a problem matters. */
    public enum Severity {
        /** Uploads fail. */
        ERROR,
        /** Uploads work, but data is at risk or is not being freed. */
        WARNING,
        /** The setup is less safe than it could be. */
        NOTICE
    }

    /** The kinds, the most severe first. Their names in lower case are part of the admin API and the metrics. */
    public enum Kind {
        CATALOG_DAMAGED(Severity.ERROR),
        DIRECTORY_MISSING(Severity.ERROR),
        WRITING_STOPPED(Severity.ERROR),
        STORAGE_UNAVAILABLE(Severity.ERROR),
        DISK_FULL(Severity.ERROR),
        PACKS_MISSING(Severity.WARNING),
        RECLAIM_ON_HOLD(Severity.WARNING),
        COPY_NOT_IN_USE(Severity.NOTICE),
        COPY_ON_SAME_DEVICE(Severity.NOTICE);

        private final Severity severity;

        Kind(Severity severity) {
            this.severity = severity;
        }

        public Severity severity() {
            return severity;
        }

        public String code() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
