/** zstd, with its native contexts reused. */
@NullMarked
package org.onefold.engine.internal.codec.compress;

import org.jspecify.annotations.NullMarked;
