package org.onefold.cluster.postgres;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.UUID;

/**
 * A row that tells whether a commit took effect. Each transaction writes a new serial number to it before it commits,
 * and so holds its lock to the end. One thread at a time.
 */
final class CommitReceipt {
    static final String CREATE = """
            CREATE TABLE IF NOT EXISTS onefold_receipts (
                writer uuid PRIMARY KEY, serial bigint NOT NULL, written timestamptz NOT NULL DEFAULT now())""";

    static final String DELETE_EXPIRED = "DELETE FROM onefold_receipts WHERE written < now() - interval '7 days'";

    /** Well before the row may be forgotten. */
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
     * Whether the transaction that signed last has committed. This writes the row too: so it waits for that transaction
     * to end, and its own commit waits until a synchronous standby has both.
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
                throw new SQLException("its receipt may have been forgotten");
            }
            return committed;
        }
    }

    /** PostgreSQL reports success with a mere warning if its wait for the standby was cancelled. */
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
