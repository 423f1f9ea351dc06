/** The port through which a cluster node serves the other nodes. */
@NullMarked
package org.onefold.server.node;

import org.jspecify.annotations.NullMarked;
