package org.onefold.engine.internal.maintenance.reclaim;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.internal.catalog.EngineTables;

/**
 * Suspends reclaim after the catalog may have lost changes. Data without a reference may then belong to an object that
 * was acknowledged, so only the operator may give it up. The hold is a catalog row, and outlasts restarts.
 */
public final class ReclaimHold {
    private static final byte[] KEY = "hold".getBytes(US_ASCII);

    private ReclaimHold() {}

    /** The reason for the hold; empty if there is none. */
    public static Optional<String> reason(CatalogReader reader) {
        return Optional.ofNullable(reader.get(EngineTables.CURSORS, KEY)).map(text -> new String(text, UTF_8));
    }

    public static void set(CatalogWriter writer, String reason) {
        writer.put(EngineTables.CURSORS, KEY, reason.getBytes(UTF_8));
    }

    /** Ends the hold, and returns whether there was one. */
    public static boolean release(CatalogWriter writer) {
        boolean held = reason(writer).isPresent();
        if (held) {
            writer.delete(EngineTables.CURSORS, KEY);
        }
        return held;
    }
}
