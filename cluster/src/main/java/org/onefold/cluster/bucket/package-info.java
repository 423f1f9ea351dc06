/**
 * Stores packs in an S3 bucket, for a cluster or a standalone store. An S3 object cannot grow, so a pack is a series of
 * objects called fragments: each sync adds one, and small fragments are merged into larger ones as they accumulate.
 * Start at {@link org.onefold.cluster.bucket.BucketTarget}.
 */
@NullMarked
package org.onefold.cluster.bucket;

import org.jspecify.annotations.NullMarked;
