/** Recompresses segments at a higher level once they have been stored for a while. */
@NullMarked
package org.onefold.engine.internal.maintenance.recompress;

import org.jspecify.annotations.NullMarked;
