package org.onefold.engine.catalog;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.Internal;

/** The reads and writes of a transaction, which sees its own changes. */
public interface CatalogWriter extends CatalogReader {
    /**
     * Sets a key's value, which may be empty. The caller keeps ownership of both arrays.
     *
     * @throws IllegalArgumentException if the key has more than 4,096 bytes
     */
    void put(Table table, byte[] key, byte[] value);

    /** Removes a key, if it is there. */
    void delete(Table table, byte[] key);

    /** Runs {@code work} as a nested transaction. If it throws, only its own changes are undone. */
    @Internal
    <T extends @Nullable Object> T attempt(Function<CatalogWriter, T> work);
}
