/** What lets the engine be tried on data without keeping any of it. */
@NullMarked
package org.onefold.engine.internal.dedup.dryrun;

import org.jspecify.annotations.NullMarked;
