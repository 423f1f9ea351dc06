/** Chooses the node that deduplicates a group of segments. It does no I/O, and a bad choice costs only space. */
@NullMarked
package org.onefold.cluster.routing;

import org.jspecify.annotations.NullMarked;
