package org.onefold.engine;

import java.time.Instant;
import java.util.Map;
import org.onefold.engine.internal.Internal;

/**
 * The exact usage figures of a store. They cover every commit that returned before {@code asOf}.
 *
 * @param accounts the figures of each account that has at least one reference
 * @param diskBytes the total size of all files in the data directory, except the reserve file
 * @param reclaimableBytes pack bytes that nothing refers to
 */
public record Census(
        Instant asOf, Figures store, Map<Account, Figures> accounts, long diskBytes, long reclaimableBytes) {
    @Internal
    public Census {
        accounts = Map.copyOf(accounts);
    }

    /** Returns an account's figures, which are all zero if it has no references. */
    public Figures of(Account account) {
        return accounts.getOrDefault(account, Figures.EMPTY);
    }
}
