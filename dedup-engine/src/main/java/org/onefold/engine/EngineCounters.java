package org.onefold.engine;

import org.onefold.engine.internal.Internal;
import org.onefold.engine.stats.SyncDurations;

/**
 * Counters of the engine's work since it was opened.
 *
 * @param knownSegments uploaded segments that were already stored
 * @param newSegments uploaded segments that had to be stored
 * @param deltas new segments that were stored as deltas
 * @param packBytes the pack bytes that the new segments take
 * @param damagedSegments records of which a read found no intact copy
 * @param healedSegments records that were rewritten, from the second copy or from an upload
 * @param commits calls of {@link Engine#commit} that succeeded
 * @param catalogBytes bytes of keys and values written to the catalog
 * @param waitingForMemory uploads and reads that are waiting for memory now
 * @param packSyncs rounds of pack syncs, each covering both copies
 * @param journalSyncs synced appends to the journal
 * @param catalogSyncs commits of the catalog
 */
@Internal
public record EngineCounters(
        long knownSegments,
        long newSegments,
        long deltas,
        long packBytes,
        long damagedSegments,
        long healedSegments,
        long commits,
        long catalogBytes,
        int waitingForMemory,
        SyncDurations packSyncs,
        SyncDurations journalSyncs,
        SyncDurations catalogSyncs) {}
