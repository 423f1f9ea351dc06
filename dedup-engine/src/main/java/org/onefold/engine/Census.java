package org.onefold.engine;

import java.time.Instant;
import java.util.Map;
import org.onefold.engine.internal.Internal;

/**
 * The exact figures of a store. They cover every commit that returned before {@code asOf}.
 *
 * @param accounts those that refer to something
 * @param diskBytes the lengths of all files in the store's directory, but for the reserve
 * @param reclaimableBytes pack bytes that nothing refers to
 */
public record Census(
        Instant asOf, Figures store, Map<Account, Figures> accounts, long diskBytes, long reclaimableBytes) {
    @Internal
    public Census {
        accounts = Map.copyOf(accounts);
    }

    /** All zeros for an account that refers to nothing. */
    public Figures of(Account account) {
        return accounts.getOrDefault(account, Figures.EMPTY);
    }
}
