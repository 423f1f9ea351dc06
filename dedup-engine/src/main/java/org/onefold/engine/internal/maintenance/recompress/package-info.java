/** Compresses harder what has lain in the store for a while. */
@NullMarked
package org.onefold.engine.internal.maintenance.recompress;

import org.jspecify.annotations.NullMarked;
