package org.onefold.engine;

import java.time.Instant;
import java.util.Map;

/**
 * The exact figures of a store. They cover every commit that returned before {@code asOf}.
 *
 * @param accounts those that refer to something
 * @param diskBytes the lengths of all files in the store's directory, but for the reserve
 * @param reclaimableBytes pack bytes that nothing refers to
 */
public record Census(
        Instant asOf, Figures store, Map<Account, Figures> accounts, long diskBytes, long reclaimableBytes) {
    public Census {
        accounts = Map.copyOf(accounts);
    }

    public Figures of(Account account) {
        return accounts.getOrDefault(account, Figures.EMPTY);
    }
}
