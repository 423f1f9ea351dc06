package org.onefold.engine.fault;

import org.onefold.engine.internal.Internal;

/** A file is intact, but a later release wrote it in a format that this release cannot read. */
public final class FormatTooNewException extends StoreException {
    private static final long serialVersionUID = 1L;

    @Internal
    public FormatTooNewException(String file, int version, int supported) {
        super(file + " has format " + version + ", newer than the format " + supported
                + " that this release reads; upgrade Onefold");
    }
}
