/** Segments: how they are identified, encoded, appended to packs, found again and checked. */
@NullMarked
package org.onefold.engine.internal.storage;

import org.jspecify.annotations.NullMarked;
