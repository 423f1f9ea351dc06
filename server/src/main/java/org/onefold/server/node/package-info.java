/** What a server does as one node of a cluster. */
@NullMarked
package org.onefold.server.node;

import org.jspecify.annotations.NullMarked;
