/** Measurements that the engine reports. */
@NullMarked
package org.onefold.engine.stats;

import org.jspecify.annotations.NullMarked;
