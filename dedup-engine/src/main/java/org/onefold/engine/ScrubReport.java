package org.onefold.engine;

import java.util.Optional;
import java.util.Set;
import org.onefold.engine.internal.Internal;

/**
 * The result of a scrub or a check.
 *
 * @param segments the number of segments read
 * @param bytes the size of their records, counted for one copy
 * @param healedSegments segments with one bad and one good copy; a scrub has rewritten them, a check has not
 * @param damagedSegments needed segments that have no intact copy
 * @param damagedReferences references to contents that cannot be read in full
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
