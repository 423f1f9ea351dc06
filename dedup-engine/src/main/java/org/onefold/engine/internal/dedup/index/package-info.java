/** Hints from content to segment numbers. A wrong or missing hint costs space, never data. */
@NullMarked
package org.onefold.engine.internal.dedup.index;

import org.jspecify.annotations.NullMarked;
