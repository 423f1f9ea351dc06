/** Finds damage, heals it from a second copy, and reports which contents it affects. */
@NullMarked
package org.onefold.engine.internal.maintenance.scrub;

import org.jspecify.annotations.NullMarked;
