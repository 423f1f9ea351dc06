/**
 * Garbage collection, which frees space while reads and writes continue. The order is what makes it safe: references
 * are gone before a segment counts as dead, deltas go before their bases, and locations are changed durably before a
 * pack is deleted.
 */
@NullMarked
package org.onefold.engine.internal.maintenance.reclaim;

import org.jspecify.annotations.NullMarked;
