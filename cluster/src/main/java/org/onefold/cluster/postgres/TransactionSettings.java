package org.onefold.cluster.postgres;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * The isolation level and the settings that every transaction starts with. None is set for a session: behind a pooler
 * such as PgBouncer, each transaction may run in another session, which other clients use too. Thread-safe.
 */
final class TransactionSettings {
    /**
     * Selects the wanted settings that this database supports.
     *
     * <ul>
     *   <li>The timeouts release the locks of a client that stalls.
     *   <li>Every query needs the primary key. Another plan, chosen while a table was small, would read and lock all of it.
     *   <li>A commit must be durable, and {@link CommitReceipt#commit} must see the warning if it was not replicated.
     * </ul>
     */
    private static final String SUPPORTED = """
            SELECT name, CASE WHEN setting = 'remote_apply' THEN setting ELSE wanted END
            FROM pg_settings JOIN (VALUES
                ('statement_timeout', '20s'), ('lock_timeout', '5s'), ('idle_in_transaction_session_timeout', '15s'),
                ('enable_seqscan', 'off'), ('enable_bitmapscan', 'off'), ('jit', 'off'),
                ('synchronous_commit', 'on'), ('client_min_messages', 'warning')
            ) AS settings (name, wanted) USING (name)""";

    /** The SQLSTATE with which a standby rejects a serializable transaction. */
    private static final String FEATURE_NOT_SUPPORTED = "0A000";

    private final String sql;

    /** Asks the database which settings it has, in a transaction of its own. */
    TransactionSettings(Connection connection) throws SQLException {
        var statements =
                new StringBuilder("SET TRANSACTION ISOLATION LEVEL SERIALIZABLE; SET LOCAL search_path TO DEFAULT");
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(SUPPORTED)) {
            while (rows.next()) {
                statements.append("; SET LOCAL %s = '%s'".formatted(rows.getString(1), rows.getString(2)));
            }
        }
        connection.rollback();
        sql = statements.toString();
    }

    /**
     * Applies the settings, and must come first in a transaction. It costs one round trip, and does not take the
     * transaction's snapshot.
     */
    void apply(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            if (FEATURE_NOT_SUPPORTED.equals(e.getSQLState())) {
                // The driver looks for the primary only when it connects. A pooler may switch servers later.
                throw new SQLException(e.getMessage(), SqlErrorKind.READ_ONLY, e);
            }
            throw e;
        }
    }
}
