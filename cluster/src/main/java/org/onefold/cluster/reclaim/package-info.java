/**
 * How a reclaim learns what is in use and bars the dead from being used again: on its own node, or on all of a cluster.
 */
@NullMarked
package org.onefold.cluster.reclaim;

import org.jspecify.annotations.NullMarked;
