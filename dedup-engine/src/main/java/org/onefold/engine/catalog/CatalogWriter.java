package org.onefold.engine.catalog;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.Internal;

/** The reads and writes of a transaction, which sees its own changes. */
public interface CatalogWriter extends CatalogReader {
    /**
     * Gives a key its value, which may be empty. The arrays stay the caller's.
     *
     * @throws IllegalArgumentException if the key has more than 4,096 bytes
     */
    void put(Table table, byte[] key, byte[] value);

    /** Removes a key, if it is there. */
    void delete(Table table, byte[] key);

    /** Runs {@code work} within this transaction. If it throws, its own changes are undone and the rest stay. */
    @Internal
    <T extends @Nullable Object> T attempt(Function<CatalogWriter, T> work);
}
