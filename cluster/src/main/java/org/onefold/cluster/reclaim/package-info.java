/**
 * Coordinates a reclaim across a cluster. The leader collects what every member is using, and has all members block new
 * uses of dead segments before it deletes them.
 */
@NullMarked
package org.onefold.cluster.reclaim;

import org.jspecify.annotations.NullMarked;
