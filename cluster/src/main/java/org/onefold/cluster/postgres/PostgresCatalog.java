package org.onefold.cluster.postgres;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.fault.OutcomeUnknownException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.catalog.Catalog;

/**
 * A catalog in PostgreSQL that any number of processes share. A transaction's work runs on the caller's thread, and is
 * run again after a conflict or a lost connection, even if it only reads. Thread-safe.
 */
public final class PostgresCatalog implements Catalog {
    private static final Duration RETRY_TIMEOUT = Duration.ofSeconds(10);

    /** Finding out whether a commit took effect may have to wait for the end of a session whose client is gone. */
    private static final int RESOLVE_TIMEOUT_FACTOR = 3;

    private final String name;
    private final Duration retryTimeout;
    private final ConnectionPool connections;
    private final Deque<CommitReceipt> idleReceipts = new ConcurrentLinkedDeque<>();
    private final ReadWriteLock closeLock = new ReentrantReadWriteLock();
    private boolean closed;

    private PostgresCatalog(DatabaseUrl url, Duration retryTimeout) {
        this.name = "the catalog at " + url;
        this.retryTimeout = retryTimeout;
        try {
            connections = new ConnectionPool(url);
        } catch (SQLException e) {
            throw SqlErrorKind.toStoreException(name, e);
        }
    }

    /**
     * Validates the URL and returns a supplier. Each call of the supplier connects to the primary among the URL's
     * hosts, and creates the tables if they are missing. Error messages never contain the URL's parameters.
     *
     * @throws IllegalArgumentException if the URL is not a PostgreSQL JDBC URL
     */
    public static Supplier<Catalog> at(String jdbcUrl) {
        var url = new DatabaseUrl(jdbcUrl);
        return () -> open(url, RETRY_TIMEOUT);
    }

    /** Opens a catalog that stops retrying a transaction after {@code retryTimeout}. */
    static Catalog open(DatabaseUrl url, Duration retryTimeout) {
        var catalog = new PostgresCatalog(url, retryTimeout);
        try {
            for (String sql : List.of(CatalogSql.CREATE, CommitReceipt.CREATE, CommitReceipt.DELETE_EXPIRED)) {
                catalog.retry(() -> catalog.connections.inTransaction(connection -> execute(connection, sql)));
            }
            return catalog;
        } catch (RuntimeException e) {
            catalog.close();
            throw e;
        }
    }

    private static boolean execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
        connection.commit();
        return true;
    }

    @Override
    public <T extends @Nullable Object> T read(Function<CatalogReader, T> work) {
        return retry(() -> connections.inReadOnlyTransaction(connection -> {
            var view = new DatabaseReader(connection);
            T result = view.run(() -> work.apply(view));
            connection.commit();
            return result;
        }));
    }

    @Override
    public <T extends @Nullable Object> T write(Function<CatalogWriter, T> work) {
        SortedSet<RowKey> rowsToLock = new TreeSet<>();
        return retry(() -> writeOnce(work, rowsToLock));
    }

    /**
     * Makes one attempt at a write. If it throws an SQLException, nothing has changed.
     *
     * @param rowsToLock the rows that earlier attempts tried to change; locking them first keeps fast transactions from
     *     starving a slow one
     */
    private <T extends @Nullable Object> T writeOnce(Function<CatalogWriter, T> work, SortedSet<RowKey> rowsToLock)
            throws SQLException {
        CommitReceipt receipt = Objects.requireNonNullElseGet(idleReceipts.poll(), CommitReceipt::new);
        var committing = new AtomicReference<@Nullable Supplier<T>>();
        boolean mayBeLocked = false;
        try {
            return connections.inTransaction(connection -> {
                new CatalogSql(connection).lock(rowsToLock);
                var view = new DatabaseReader(connection);
                var pending = new PendingChanges(view);
                T result = view.run(() -> work.apply(pending));
                if (!pending.changes.isEmpty()) {
                    rowsToLock.clear();
                    rowsToLock.addAll(pending.changes.keySet());
                    new CatalogSql(connection).write(pending.changes);
                    receipt.write(connection);
                    committing.set(() -> result);
                }
                CommitReceipt.commit(connection);
                return result;
            });
        } catch (SQLException e) {
            mayBeLocked = SqlErrorKind.of(e) != SqlErrorKind.CONFLICT;
            Supplier<T> result = committing.get();
            if (mayBeLocked && result != null && didCommit(receipt)) {
                return result.get();
            }
            throw e;
        } finally {
            if (!mayBeLocked) {
                idleReceipts.push(receipt);
            }
        }
    }

    private boolean didCommit(CommitReceipt receipt) {
        var backoff = new RetryBackoff(retryTimeout.multipliedBy(RESOLVE_TIMEOUT_FACTOR));
        while (true) {
            try {
                return connections.inTransaction(receipt::isCommitted);
            } catch (SQLException e) {
                if (!backoff.pauseIfRetryable(e)) {
                    throw new OutcomeUnknownException(name, e);
                }
            }
        }
    }

    private <T extends @Nullable Object> T retry(Attempt<T> transaction) {
        Lock lock = closeLock.readLock();
        lock.lock();
        try {
            if (closed) {
                throw new StoreException("the store is closed");
            }
            var backoff = new RetryBackoff(retryTimeout);
            while (true) {
                try {
                    return transaction.run();
                } catch (SQLException e) {
                    if (!backoff.pauseIfRetryable(e)) {
                        throw SqlErrorKind.toStoreException(name, e);
                    }
                }
            }
        } finally {
            lock.unlock();
        }
    }

    @Override
    public void close() {
        Lock lock = closeLock.writeLock();
        lock.lock();
        try {
            closed = true;
            connections.close();
        } finally {
            lock.unlock();
        }
    }

    private interface Attempt<T extends @Nullable Object> {
        T run() throws SQLException;
    }
}
