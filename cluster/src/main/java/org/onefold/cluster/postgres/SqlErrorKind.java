package org.onefold.cluster.postgres;

import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.List;
import java.util.Set;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.fault.UnavailableException;

/** What an error of the database means for the transaction that met it. */
enum SqlErrorKind {
    /** It was rolled back for the sake of another. */
    CONFLICT,
    /** The server is away, overloaded, or no longer the primary. */
    OUTAGE,
    FULL,
    /** Trying again would not help. */
    PERMANENT;

    static final String LOCK_TIMEOUT = "55P03";
    static final String READ_ONLY = "25006";

    /** Serialization, deadlock, a lock's time-out, and the three ways to lose a race of creating a table. */
    private static final Set<String> CONFLICTS = Set.of("40001", "40P01", LOCK_TIMEOUT, "23505", "42P07", "42710");

    /** Connection, resources, operator, system, read-only, idle for too long, and an unknown completion. */
    private static final List<String> OUTAGES = List.of("08", "53", "57", "58", READ_ONLY, "25P03", "40003");

    static SqlErrorKind of(SQLException error) {
        String state = error.getSQLState();
        if (state == null || error instanceof SQLTransientConnectionException) {
            return OUTAGE;
        } else if (state.equals("53100")) {
            return FULL;
        } else if (CONFLICTS.contains(state)) {
            return CONFLICT;
        }
        return OUTAGES.stream().anyMatch(state::startsWith) ? OUTAGE : PERMANENT;
    }

    /** The error as the engine knows it, for a transaction that has changed nothing. */
    static StoreException toStoreException(String catalog, SQLException error) {
        // The pool only says that it has waited, and a batch wraps the server's words.
        Throwable reason = error.getCause() instanceof SQLException cause ? cause : error;
        return switch (of(error)) {
            case CONFLICT, OUTAGE -> new UnavailableException(catalog, String.valueOf(reason.getMessage()), error);
            case FULL -> new StoreFullException(catalog, error);
            case PERMANENT -> new StoreException(catalog + " refuses: " + reason.getMessage(), error);
        };
    }
}
