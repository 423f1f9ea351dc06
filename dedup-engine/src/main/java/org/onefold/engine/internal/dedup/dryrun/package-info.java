/** Support for dry runs, which deduplicate data without storing any of it. */
@NullMarked
package org.onefold.engine.internal.dedup.dryrun;

import org.jspecify.annotations.NullMarked;
