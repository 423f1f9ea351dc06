/** Layer 6: the write path. It cuts an upload into segments, finds duplicates, and stores or heals the rest. */
@NullMarked
package org.onefold.engine.internal.dedup;

import org.jspecify.annotations.NullMarked;
