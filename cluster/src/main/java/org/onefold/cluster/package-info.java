/**
 * Runs several engines as one store, sharing a catalog in PostgreSQL and packs in an S3 bucket. Start at
 * {@link org.onefold.cluster.Cluster}. A standalone store also uses the {@code bucket} package, to keep its packs or
 * its second copy in a bucket.
 */
@NullMarked
package org.onefold.cluster;

import org.jspecify.annotations.NullMarked;
