package org.onefold.engine.internal.catalog.journal;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.FormatTooNewException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.base.pack.PackStore;

/** Reads part of the journal from whichever copy has it intact. */
final class JournalCopyReader {
    private JournalCopyReader() {}

    /**
     * Applies {@code reader} to each copy in turn, and returns the first result. Returns null if no copy is intact.
     *
     * @throws StoreException if no copy is intact and one had an I/O error, which must not be mistaken for the end of
     *     the journal
     */
    static <T> @Nullable T read(PackStore files, Function<PackStore, @Nullable T> reader) {
        StoreException error = null;
        for (PackStore copy : files.copies()) {
            try {
                T found = reader.apply(copy);
                if (found != null) {
                    return found;
                }
            } catch (DamagedException e) {
                // The next copy may be intact.
            } catch (FormatTooNewException e) {
                throw e;
            } catch (StoreException e) {
                error = e;
            }
        }
        if (error != null) {
            throw error;
        }
        return null;
    }
}
