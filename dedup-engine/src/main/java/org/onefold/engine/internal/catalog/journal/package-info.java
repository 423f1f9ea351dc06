/**
 * The catalog's second life: every change is logged before the catalog takes it, and snapshots keep the logs short. The
 * newest snapshot and the logs from its number on rebuild the catalog.
 */
@NullMarked
package org.onefold.engine.internal.catalog.journal;

import org.jspecify.annotations.NullMarked;
