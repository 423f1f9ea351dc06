package org.onefold.engine.internal.catalog;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.OutcomeUnknownException;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.fault.WritingStoppedException;

/**
 * Ordered key-value data with serializable transactions. Thread-safe.
 *
 * <p>The work of a transaction must be short, must not wait for a client, and must have no side effects outside the
 * catalog. An implementation may run it on another thread, or more than once, and then only the last run counts. This
 * applies to reads too, so the work must return its results instead of collecting them outside. A remote catalog throws
 * an {@link UnavailableException} while it is unavailable.
 */
public interface Catalog extends AutoCloseable {
    /** The longest key. */
    int MAX_KEY_BYTES = 4096;

    /** Runs {@code work} on a consistent snapshot, which includes every write that has returned. */
    <T extends @Nullable Object> T read(Function<CatalogReader, T> work);

    /**
     * Runs {@code work} and returns once its changes are durable. If it throws, nothing changes.
     *
     * @throws StoreFullException if there is no free space; nothing changed
     * @throws WritingStoppedException if this commit or an earlier one failed with an unknown outcome
     * @throws OutcomeUnknownException if the catalog became unavailable during the commit; later ones may succeed
     */
    <T extends @Nullable Object> T write(Function<CatalogWriter, T> work);

    /**
     * Visits a whole table, page by page and outside any transaction. A catalog that keeps digests then verifies that
     * the rows were exactly those that were written. Act on the absence of a row only after this has returned.
     *
     * @throws DamagedException if the rows do not match the digest
     */
    default void scanVerified(Table table, Consumer<List<TableScan.Row>> visitor) {
        TableScan.forEachPage(this, table, visitor);
    }

    /** Waits for running transactions, and refuses later ones. */
    @Override
    void close();
}
