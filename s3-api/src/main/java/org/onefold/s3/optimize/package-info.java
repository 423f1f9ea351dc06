/** Deduplicates data that was stored in deferred mode or with deduplication off. */
@NullMarked
package org.onefold.s3.optimize;

import org.jspecify.annotations.NullMarked;
