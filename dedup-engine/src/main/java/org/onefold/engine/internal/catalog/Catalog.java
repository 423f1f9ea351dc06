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
 * <p>The work of a transaction must be short, must not wait for a client, and must have no effect but on the catalog:
 * an implementation may run it on another thread, or more than once, and then only the last run counts. That goes for
 * reads too, so work must not gather its results outside itself. A catalog on another machine throws an
 * {@link UnavailableException} while it is away.
 */
public interface Catalog extends AutoCloseable {
    /** The longest key. */
    int MAX_KEY_BYTES = 4096;

    /** Runs {@code work} on one unchanging state, which includes every write that has returned. */
    <T extends @Nullable Object> T read(Function<CatalogReader, T> work);

    /**
     * Runs {@code work} and returns once its changes are durable. If it throws, nothing changes.
     *
     * @throws StoreFullException if there is no room; nothing changed
     * @throws WritingStoppedException if this commit or an earlier one failed with an unknown outcome
     * @throws OutcomeUnknownException if the catalog went away during the commit; later ones may succeed
     */
    <T extends @Nullable Object> T write(Function<CatalogWriter, T> work);

    /**
     * Visits a whole table, some rows at a time and outside any transaction. A catalog that keeps digests then proves
     * that the rows were exactly those that were written. Act on the absence of a row only after this has returned.
     *
     * @throws DamagedException if they were not
     */
    default void scanVerified(Table table, Consumer<List<TableScan.Row>> visitor) {
        TableScan.forEachPage(this, table, visitor);
    }

    /** Waits for running transactions, and refuses later ones. */
    @Override
    void close();
}
