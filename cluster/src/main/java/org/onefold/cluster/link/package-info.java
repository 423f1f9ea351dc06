/** Calls between the nodes of a cluster, over HTTP. */
@NullMarked
package org.onefold.cluster.link;

import org.jspecify.annotations.NullMarked;
