package org.onefold.engine.internal.catalog.journal;

import java.util.Optional;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.stats.SyncTime;

/** A catalog as the engine uses it: with what makes its commits safe around it, and figures of its work. */
public interface DurableCatalog extends Catalog {
    /** The bytes of keys and values that this process has written. */
    long writtenBytes();

    /** Differs from what it was if anyone has written since. */
    default long version() {
        return writtenBytes();
    }

    /** The commits of the catalog itself. */
    SyncTime catalogSyncs();

    /** The synced appends to the journal. */
    default SyncTime journalSyncs() {
        return SyncTime.NONE;
    }

    /** Empty if it has no journal. */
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

    /** The outage of the journal's store that the last write met, if it did. */
    default Optional<UnavailableException> outage() {
        return Optional.empty();
    }

    /** Why writing has stopped, if it has. */
    default Optional<WritingStoppedException> stopped() {
        return Optional.empty();
    }
}
