package org.onefold.cluster.postgres;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.UUID;

/**
 * A row that shows whether a commit took effect when its response was lost. Each transaction writes a new serial number
 * to the row before it commits, and so holds the row's lock until it ends. Used by one thread at a time.
 */
final class CommitReceipt {
    static final String CREATE = """
            CREATE TABLE IF NOT EXISTS onefold_receipts (
                writer uuid PRIMARY KEY, serial bigint NOT NULL, written timestamptz NOT NULL DEFAULT now())""";

    static final String DELETE_EXPIRED = "DELETE FROM onefold_receipts WHERE written < now() - interval '7 days'";

    /** A receipt is trusted for this long, which is well before {@link #DELETE_EXPIRED} may remove it. */
    private static final Duration MAX_AGE = Duration.ofDays(1);

    private static final String UPSERT =
            "INSERT INTO onefold_receipts (writer, serial) VALUES (?, ?) ON CONFLICT (writer) DO UPDATE SET written = now()";

    private final UUID writer = UUID.randomUUID();
    private long serial;
    private long writtenAtNanos;

    void write(Connection connection) throws SQLException {
        writtenAtNanos = System.nanoTime();
        try (PreparedStatement upsert = connection.prepareStatement(UPSERT + ", serial = excluded.serial")) {
            upsert.setObject(1, writer);
            upsert.setLong(2, ++serial);
            upsert.executeUpdate();
        }
    }

    /**
     * Returns whether the transaction that last wrote this receipt has committed. The check also writes the row, so it
     * waits for that transaction to end, and its own commit waits until a synchronous standby has both transactions.
     */
    boolean isCommitted(Connection connection) throws SQLException {
        try (PreparedStatement upsert = connection.prepareStatement(UPSERT + " RETURNING serial")) {
            upsert.setObject(1, writer);
            upsert.setLong(2, 0);
            boolean committed;
            try (ResultSet row = upsert.executeQuery()) {
                committed = row.next() && row.getLong(1) == serial;
            }
            commit(connection);
            if (System.nanoTime() - writtenAtNanos > MAX_AGE.toNanos()) {
                throw new SQLException("the commit's receipt is so old that it may have been deleted");
            }
            return committed;
        }
    }

    /**
     * Commits, and treats a warning as an unknown outcome: PostgreSQL reports success with only a warning if its wait
     * for the standby was cancelled.
     */
    static void commit(Connection connection) throws SQLException {
        connection.clearWarnings();
        connection.commit();
        for (var warning = connection.getWarnings(); warning != null; warning = warning.getNextWarning()) {
            if (!"00000".equals(warning.getSQLState())) {
                throw new SQLException(warning.getMessage(), "40003");
            }
        }
    }
}
