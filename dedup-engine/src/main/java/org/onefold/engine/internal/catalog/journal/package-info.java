/**
 * The catalog's write-ahead journal. Every change is logged before the catalog commits it, and snapshots keep the logs
 * short. The newest snapshot and the logs from its number on rebuild the catalog.
 */
@NullMarked
package org.onefold.engine.internal.catalog.journal;

import org.jspecify.annotations.NullMarked;
