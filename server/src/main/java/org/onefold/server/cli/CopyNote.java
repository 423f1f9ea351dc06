package org.onefold.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.disk.Disk;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Remembers in a store's directory that it has a second copy, so that a start which forgets the flag is warned. */
final class CopyNote {
    private static final Logger LOG = LoggerFactory.getLogger(CopyNote.class);
    private static final int MOST_BYTES = 8192;

    private CopyNote() {}

    /** Call it while the store is open. The note is only a reminder, so a failure stops nothing. */
    static void keepOrWarn(Path data, @Nullable String copy) {
        Disk disk = Disk.local();
        Path note = data.resolve("copied-to");
        try {
            String noted = disk.exists(note) ? new String(disk.read(note, MOST_BYTES), UTF_8).strip() : null;
            if (copy == null && noted != null) {
                LOG.warn(
                        "without --copy-to, the second copy in {} falls behind; if that is meant, delete {}",
                        noted,
                        note);
            } else if (copy != null && !copy.equals(noted)) {
                disk.replace(note, (copy + "\n").getBytes(UTF_8));
            }
        } catch (StoreException e) {
            LOG.warn("a start without --copy-to may go unnoticed: {}", e.getMessage());
        }
    }
}
