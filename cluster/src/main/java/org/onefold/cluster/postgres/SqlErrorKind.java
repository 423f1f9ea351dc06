package org.onefold.cluster.postgres;

import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.List;
import java.util.Set;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.fault.UnavailableException;

/** Classifies a database error by what it means for the failed transaction. */
enum SqlErrorKind {
    /** The transaction was rolled back because it conflicted with another. */
    CONFLICT,
    /** The server is unreachable, overloaded, or no longer the primary. */
    OUTAGE,
    /** The database's disk is full. */
    FULL,
    /** Retrying would not help. */
    PERMANENT;

    static final String LOCK_TIMEOUT = "55P03";
    static final String READ_ONLY = "25006";

    /** Serialization failure, deadlock, lock timeout, and the three ways to lose a race to create a table. */
    private static final Set<String> CONFLICTS = Set.of("40001", "40P01", LOCK_TIMEOUT, "23505", "42P07", "42710");

    /**
     * Connection failure, insufficient resources, operator intervention, system error, read-only server, idle timeout,
     * and unknown statement completion.
     */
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

    /** Converts the error of a transaction that changed nothing to the engine's exception type. */
    static StoreException toStoreException(String catalog, SQLException error) {
        // The cause has the useful message: the pool only reports its timeout, and a batch wraps the server's error.
        Throwable reason = error.getCause() instanceof SQLException cause ? cause : error;
        return switch (of(error)) {
            case CONFLICT, OUTAGE -> new UnavailableException(catalog, String.valueOf(reason.getMessage()), error);
            case FULL -> new StoreFullException(catalog, error);
            case PERMANENT -> new StoreException(catalog + " rejected the request: " + reason.getMessage(), error);
        };
    }
}
