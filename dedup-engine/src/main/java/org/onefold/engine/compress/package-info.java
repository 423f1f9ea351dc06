/** zstd, with its native contexts reused. */
@NullMarked
package org.onefold.engine.compress;

import org.jspecify.annotations.NullMarked;
