package org.onefold.engine;

import org.onefold.engine.internal.Internal;
import org.onefold.engine.stats.SyncTime;

/**
 * What the engine has done since it was opened.
 *
 * @param knownSegments segments of uploads that were already stored
 * @param newSegments segments that were stored
 * @param deltas those among them that were stored as deltas
 * @param packBytes what the new segments took in packs
 * @param damagedSegments records of which reads found no good copy
 * @param healedSegments records that were written anew, from a second copy or an upload
 * @param commits calls of {@link Engine#commit} that succeeded
 * @param catalogBytes keys and values written to the catalog
 * @param waitingForMemory uploads and reads that are waiting now
 * @param packSyncs the rounds in which packs were synced, in both copies
 * @param journalSyncs the synced appends to the journal
 * @param catalogSyncs the commits of the catalog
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
        SyncTime packSyncs,
        SyncTime journalSyncs,
        SyncTime catalogSyncs) {}
