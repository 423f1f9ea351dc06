/** Segments: how they are identified, encoded, appended to packs, found again and checked. */
@NullMarked
package org.onefold.engine.internal.segment;

import org.jspecify.annotations.NullMarked;
