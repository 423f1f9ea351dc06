/** HTTP ports: their threads, connection limits, timeouts, TLS and graceful shutdown. */
@NullMarked
package org.onefold.server.listen;

import org.jspecify.annotations.NullMarked;
