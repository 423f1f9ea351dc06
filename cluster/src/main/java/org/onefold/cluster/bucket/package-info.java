/**
 * Packs in an S3 bucket. An object cannot grow, so a pack is a series of objects, its pieces: each sync adds one, and
 * small ones are replaced by larger ones as they gather.
 */
@NullMarked
package org.onefold.cluster.bucket;

import org.jspecify.annotations.NullMarked;
