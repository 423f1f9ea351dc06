package org.onefold.cluster.postgres;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A pool of connections to the primary, for serializable transactions that never wait indefinitely. Thread-safe. */
final class ConnectionPool implements AutoCloseable {
    private static final int MAX_CONNECTIONS = 16;
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration SOCKET_TIMEOUT = Duration.ofSeconds(30);

    /** The driver's timeout covers only socket reads. This one also covers socket writes. */
    private static final Duration TRANSACTION_TIMEOUT = Duration.ofSeconds(60);

    /** None of the database's timeouts covers a client that stalls between two statements of a batch. */
    private static final String TERMINATE_STALLED = """
        SELECT pg_terminate_backend(pid) FROM pg_stat_activity
        WHERE datname = current_database() AND usename = current_user AND backend_xid IS NOT NULL
            AND application_name = current_setting('application_name')
            AND wait_event = 'ClientRead' AND state_change < now() - interval '4 seconds'""";

    private final HikariDataSource pool;
    private final TransactionSettings settings;

    /** Opens the pool and connects once, so that a wrong address or password is reported immediately. */
    ConnectionPool(DatabaseUrl url) throws SQLException {
        var config = new HikariConfig();
        config.setPoolName("onefold-catalog");
        config.setDriverClassName(org.postgresql.Driver.class.getName());
        config.setJdbcUrl(url.toString());
        config.addDataSourceProperty("ApplicationName", "onefold");
        config.addDataSourceProperty("connectTimeout", String.valueOf(CONNECT_TIMEOUT.toSeconds()));
        config.addDataSourceProperty("socketTimeout", String.valueOf(SOCKET_TIMEOUT.toSeconds()));
        config.addDataSourceProperty("tcpKeepAlive", "true");
        config.addDataSourceProperty("hostRecheckSeconds", "1");
        config.addDataSourceProperty("reWriteBatchedInserts", "true");
        // A named prepared statement belongs to a session, which a pooler may hand to another client.
        config.addDataSourceProperty("prepareThreshold", "0");
        config.setDataSourceProperties(url.parameters());
        // These override the URL: a standby may lack commits, and errors must not quote users' keys.
        config.addDataSourceProperty("targetServerType", "primary");
        config.addDataSourceProperty("logServerErrorDetail", "false");
        config.setMaximumPoolSize(MAX_CONNECTIONS);
        config.setMinimumIdle(1);
        config.setConnectionTimeout(CONNECT_TIMEOUT.toMillis());
        config.setValidationTimeout(CONNECT_TIMEOUT.toMillis() / 2);
        config.setAutoCommit(false);
        // The pool's own queries must leave no transaction open.
        config.setIsolateInternalQueries(true);
        try {
            pool = new HikariDataSource(config);
        } catch (HikariPool.PoolInitializationException e) {
            throw e.getCause() instanceof SQLException cause ? cause : new SQLException(e.getMessage(), e);
        }
        try (Connection connection = pool.getConnection()) {
            settings = new TransactionSettings(connection);
        } catch (SQLException | RuntimeException e) {
            pool.close();
            throw e;
        }
    }

    /**
     * Begins a serializable transaction and runs {@code work} in it. Whatever it does not commit is rolled back. A
     * pending interrupt is restored afterwards.
     */
    <T extends @Nullable Object> T inTransaction(Work<T> work) throws SQLException {
        return inTransaction(false, work);
    }

    /** Like {@link #inTransaction(Work)}, for a read-only transaction. */
    <T extends @Nullable Object> T inReadOnlyTransaction(Work<T> work) throws SQLException {
        return inTransaction(true, work);
    }

    private <T extends @Nullable Object> T inTransaction(boolean readOnly, Work<T> work) throws SQLException {
        boolean interrupted = Thread.interrupted();
        try {
            return runWithTimeout(pool.getConnection(), connection -> {
                connection.setReadOnly(readOnly);
                settings.apply(connection);
                return work.apply(connection);
            });
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private <T extends @Nullable Object> T runWithTimeout(Connection connection, Work<T> work) throws SQLException {
        var done = new CompletableFuture<Boolean>();
        try {
            Connection unwrapped = connection.unwrap(Connection.class);
            var unused = done.orTimeout(TRANSACTION_TIMEOUT.toSeconds(), TimeUnit.SECONDS)
                    .exceptionally(late -> abort(unwrapped));
            return work.apply(connection);
        } catch (SQLException e) {
            if (SqlErrorKind.of(e) == SqlErrorKind.OUTAGE) {
                // The pool's other connections go to the same server, which may have restarted or become a standby.
                pool.getHikariPoolMXBean().softEvictConnections();
            } else if (SqlErrorKind.LOCK_TIMEOUT.equals(e.getSQLState())) {
                terminateStalledSessions(connection);
            }
            throw e;
        } finally {
            done.complete(true);
            try {
                connection.close();
            } catch (SQLException e) {
                // The pool drops a connection that cannot roll back. That failure must not hide the outcome of the
                // work.
            }
        }
    }

    private void terminateStalledSessions(Connection connection) {
        try (Statement statement = connection.createStatement()) {
            connection.rollback();
            settings.apply(connection);
            statement.execute(TERMINATE_STALLED);
        } catch (SQLException e) {
            // The statement is specific to PostgreSQL. Compatible databases end stalled sessions in their own way.
        }
    }

    private static boolean abort(Connection connection) {
        try {
            connection.abort(ForkJoinPool.commonPool());
            return true;
        } catch (SQLException e) {
            return false;
        }
    }

    @Override
    public void close() {
        pool.close();
    }

    /** The work of one transaction. */
    @FunctionalInterface
    interface Work<T extends @Nullable Object> {
        T apply(Connection connection) throws SQLException;
    }
}
