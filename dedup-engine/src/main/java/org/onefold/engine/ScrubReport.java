package org.onefold.engine;

import java.util.Optional;
import java.util.Set;
import org.onefold.engine.internal.Internal;

/**
 * What a scrub or a check found.
 *
 * @param segments those that it read
 * @param bytes their records, counted for one copy
 * @param healedSegments those with a bad copy and a good one; a scrub has written them anew, a check has not
 * @param damagedSegments those that something needs and no copy gives
 * @param damagedReferences references to contents that cannot be read whole
 * @param damagedContents those contents, up to 100,000
 * @param journalDamage what was wrong with the journal or a descriptor file; a scrub has replaced it, a check has not
 */
public record ScrubReport(
        long segments,
        long bytes,
        long healedSegments,
        long damagedSegments,
        long damagedReferences,
        Set<Manifest> damagedContents,
        Optional<String> journalDamage) {
    @Internal
    public ScrubReport {}
}
