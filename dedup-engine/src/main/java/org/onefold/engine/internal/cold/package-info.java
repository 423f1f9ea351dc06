/** Compresses harder what has lain in the store for a while. */
@NullMarked
package org.onefold.engine.internal.cold;

import org.jspecify.annotations.NullMarked;
