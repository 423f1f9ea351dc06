/** Finds damage, heals it from a second copy, and says which contents it touches. */
@NullMarked
package org.onefold.engine.internal.maintenance.scrub;

import org.jspecify.annotations.NullMarked;
