package org.onefold.engine.job;

import org.onefold.engine.internal.Internal;

/**
 * What recompressing cold segments did, or in a dry run would do.
 *
 * @param savedBytes by how much the new records are smaller; the next reclaim frees the old ones
 */
@Internal
public record RecompressionReport(long segments, long savedBytes) {}
