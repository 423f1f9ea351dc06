/** Deduplicates, after the fact, what was stored deferred or with deduplication off. */
@NullMarked
package org.onefold.s3.optimize;

import org.jspecify.annotations.NullMarked;
