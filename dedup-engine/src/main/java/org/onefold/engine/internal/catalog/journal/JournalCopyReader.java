package org.onefold.engine.internal.catalog.journal;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.FormatTooNewException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.base.pack.PackStore;

/** Reads a piece of the journal from whichever copy has it. */
final class JournalCopyReader {
    private JournalCopyReader() {}

    /**
     * What {@code reader} makes of the first copy that it finds whole; null if it finds none so.
     *
     * @throws StoreException if none is whole and one gave an I/O error, which must not pass for the journal's end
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
                // The next copy may be whole.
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
