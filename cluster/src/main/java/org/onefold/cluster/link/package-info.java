/** The transport for requests between the nodes of a cluster, and its HTTP implementation. */
@NullMarked
package org.onefold.cluster.link;

import org.jspecify.annotations.NullMarked;
