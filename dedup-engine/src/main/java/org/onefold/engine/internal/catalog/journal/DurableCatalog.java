package org.onefold.engine.internal.catalog.journal;

import java.util.Optional;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.stats.SyncDurations;

/** A catalog together with its durability and integrity state, and statistics of its work. */
public interface DurableCatalog extends Catalog {
    /** The bytes of keys and values that this process has written. */
    long writtenBytes();

    /** A value that changes whenever any process writes to the catalog. */
    default long version() {
        return writtenBytes();
    }

    /** The commits of the catalog itself. */
    SyncDurations catalogSyncs();

    /** The synced appends to the journal. */
    default SyncDurations journalSyncs() {
        return SyncDurations.NONE;
    }

    /** The journal's checkpointer; empty if the catalog has no journal. */
    default Optional<Checkpointer> checkpointer() {
        return Optional.empty();
    }

    /** The damage that a verified scan has found, after which writing stays stopped until a repair. */
    default Optional<DamagedException> damage() {
        return Optional.empty();
    }

    /** Throws the {@link #damage}, if there is any. */
    default void requireUndamaged() {
        Optional<DamagedException> damage = damage();
        if (damage.isPresent()) {
            throw damage.get();
        }
    }

    /** The outage of the journal's storage, if the last write ran into one. */
    default Optional<UnavailableException> outage() {
        return Optional.empty();
    }

    /** Why writing has stopped, if it has. */
    default Optional<WritingStoppedException> stopped() {
        return Optional.empty();
    }
}
